# Compression splits a slotted disc.
fissura: 1
title: Brazilian disc
units: mm-N-MPa
model: plane-strain
thickness: 25 mm
parameters:
  R: 25 mm
  flat: 12 deg  # half the angle of each loaded face
  a: R/4        # half the slot
  l: 0.3 mm

geometry:
  shapes:
    disc:
      polygon:
        points:
          - [-R*sin(flat), -R*cos(flat)]
          - [R*sin(flat), -R*cos(flat)]
          - [R*sin(flat), R*cos(flat)]
          - [-R*sin(flat), R*cos(flat)]
        arcs: {edge2: {radius: R}, edge4: {radius: R}}
  cracks:
    slot: {path: [[0, -a], [0, a]]}

mesh:
  size: R/25
  refine:
    upper: {box: [[-3*l, a - 3*l], [3*l, R]], size: l/3}
    lower: {box: [[-3*l, -R], [3*l, 3*l - a]], size: l/3}

materials:
  rock: {E: 30 GPa, nu: 0.2, Gc: 20 J/m^2}

conditions:
  anvil: {on: disc.edge1, displacement: {x: 0, y: 0}}
  platen: {on: disc.edge3, rigid: plate, displacement: {x: 0, y: -0.055 mm}}

analysis: {type: phase-field, length: l, law: AT1, steps: 44}

probes:
  force: {reaction: y, on: disc.edge3}
