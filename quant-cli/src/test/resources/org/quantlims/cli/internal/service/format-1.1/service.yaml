inbox: in
method: method.yaml
settleSeconds: 0
samples: 'S\d+'
deliveries: [{type: hl7, name: lis, host: 127.0.0.1, port: 2575, codes: {cortisol: CORT}}]
