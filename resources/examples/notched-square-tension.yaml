# A slit square is pulled apart.
fissura: 1
title: Notched square in tension
units: mm-N-MPa
model: plane-strain
parameters:
  W: 1 mm
  a: W/2
  l: 0.015 mm

geometry:
  shapes:
    plate: {rectangle: {corner: [0, 0], size: [W, W]}}
  cracks:
    notch: {path: [[0, W/2], [a, W/2]]}

mesh:
  size: W/25
  refine:
    ligament: {box: [[a - 3*l, W/2 - 3*l], [W, W/2 + 3*l]], size: l/4}

materials:
  steel: {E: 210 GPa, nu: 0.3, Gc: 2700 J/m^2}

conditions:
  clamp: {on: plate.bottom, displacement: {x: 0, y: 0}}
  pull: {on: plate.top, displacement: {x: 0, y: 7 um}}

analysis: {type: phase-field, length: l, steps: 70}

probes:
  force: {reaction: y, on: plate.top}
