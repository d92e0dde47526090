inbox: in
archive: done
rejected: rejected
state: state
method: method.yaml
settleSeconds: 0
maxRetrySeconds: 60
logs: logs
lang: en
reader: table
requireSheet: false
deliveries: [{type: hl7, host: 127.0.0.1, port: 2575, codes: {cortisol: CORT}, name: lis, units: {cortisol: ng/mL}, warnings: hold, qualifiers: SN, timeoutSeconds: 30, tls: false, sendingApplication: QUANT, sendingFacility: LAB, receivingApplication: LIS, receivingFacility: SITE, processingId: P, panel: STEROID, codeSystem: L, specimen: SER, ucum: {ppt: "[pptr]"}}]
