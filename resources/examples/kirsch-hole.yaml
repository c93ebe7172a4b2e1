# A small hole triples the stress beside it.
fissura: 1
title: Stress round a hole
units: mm-N-MPa
model: plane-stress
parameters:
  W: 50 mm  # half the width
  r: 1 mm
  remote: 100 MPa

geometry:
  shapes:
    plate: {rectangle: {corner: [0, 0], size: [W, W]}}
    hole: {circle: {center: [0, 0], radius: r}, cut: true}

materials:
  aluminium: {E: 70 GPa, nu: 0.33}

conditions:
  mirror-x: {on: plate.left, symmetry: true}
  mirror-y: {on: plate.bottom, symmetry: true}
  pull: {on: plate.top, traction: {y: remote}}

analysis: {type: static}

probes:
  side: {stress: yy, at: [r, 0]}
  crown: {stress: xx, at: [0, r]}
