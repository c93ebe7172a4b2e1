# What `fissura verify` runs. Each value is [reference, relative error allowed], by its path in summary.json.
kirsch:
  example: kirsch-hole
  source: "closed form for an infinite plate: 3 and -1 times the remote stress"
  values: {probes.side.last: [300, 0.01], probes.crown.last: [-100, 0.015]}
