# Sends the results of the exports in "in" through the plugin's delivery.
inbox: in
deliveries:
  - {type: acme, path: lims, codes: {caffeine: CAF}, units: {caffeine: ng/mL}}
