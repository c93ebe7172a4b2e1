# A tough particle turns the crack aside.
fissura: 1
title: Inclusion in a plate
units: mm-N-MPa
model: plane-strain
parameters:
  W: 10 mm
  a: 0.3*W
  r: W/10
  offset: r/2  # of the particle, above the crack
  l: 0.1 mm

geometry:
  shapes:
    plate: {rectangle: {corner: [0, -W/2], size: [W, W]}}
    particle: {circle: {center: [0.55*W, offset], radius: r}}
  cracks:
    notch: {path: [[0, 0], [a, 0]]}

mesh:
  size: W/25
  refine:
    path: {box: [[a - 3*l, offset - r - 7*l], [W, 3*l]], size: 0.4*l}

materials:
  pmma: {E: 3.275 GPa, nu: 0.35, Gc: 0.315 N/mm}
  steel: {E: 210 GPa, nu: 0.3, Gc: 2700 J/m^2, on: particle}

conditions:
  clamp: {on: plate.bottom, displacement: {x: 0, y: 0}}
  pull: {on: plate.top, displacement: {x: 0, y: W/160}}

analysis: {type: phase-field, length: l, steps: 50}

probes:
  force: {reaction: y, on: plate.top}
