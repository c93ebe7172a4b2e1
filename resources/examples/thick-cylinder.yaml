# A mapped quarter under inner pressure.
fissura: 1
title: Thick cylinder
units: mm-N-MPa
model: plane-strain
parameters:
  a: 10 mm
  b: 20 mm
  p: 30 MPa

geometry:
  shapes:
    wall:
      polygon:
        points: [[a, 0], [b, 0], [0, b], [0, a]]
        arcs: {edge2: {radius: b}, edge4: {radius: -a}}

mesh:
  element: quad8
  edges:
    through: {on: wall.edge1, divisions: 16, bias: 3}
    around: {on: wall.edge4, divisions: 24}

materials:
  steel: {E: 210 GPa, nu: 0.3}

conditions:
  mirrors: {on: [wall.edge1, wall.edge3], symmetry: true}
  fluid: {on: wall.edge4, pressure: p}

analysis: {type: static}

probes:
  hoop: {stress: yy, at: [a, 0]}
  bore: {displacement: x, at: [a, 0]}
