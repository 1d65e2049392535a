"""What a rectenna harvests from any signal, and how long it takes to charge a capacitor.

| module | entry |
|---|---|
| `description`, `results` | the signals, and what is reported; light enough for the client |
| `synthesis` | `synthesize`: from a description to a `Waveform` |
| `harvest` | `ComputeHarvest`: power at each input, with tone design and the direct check |
| `charging` | `charge`: time to a voltage, sensitivity and the best voltage |
"""
