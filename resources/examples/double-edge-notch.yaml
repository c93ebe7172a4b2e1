# Two offset cracks curl towards each other.
fissura: 1
title: Double edge notch
units: mm-N-MPa
model: plane-stress
parameters:
  W: 40 mm
  H: 50 mm
  a: W/4
  offset: 5 mm  # between the two notches
  l: 0.5 mm

geometry:
  shapes:
    plate: {rectangle: {corner: [0, -H/2], size: [W, H]}}
    left: {u-notch: {mouth: [0, offset/2], tip: [a, offset/2], width: 1 mm}}
    right: {u-notch: {mouth: [W, -offset/2], tip: [W - a, -offset/2], width: 1 mm}}

mesh:
  size: W/20
  refine:
    ligament: {box: [[a - 4*l, -offset/2 - 4*l], [W - a + 4*l, offset/2 + 4*l]], size: 0.4*l}

materials:
  pmma: {E: 3.275 GPa, nu: 0.35, Gc: 0.315 N/mm}

conditions:
  lower-grip: {on: plate.bottom, displacement: {x: 0, y: 0}}
  upper-grip: {on: plate.top, displacement: {x: 0, y: H/250}}

analysis: {type: phase-field, length: l, steps: 40}

probes:
  force: {reaction: y, on: plate.top}
