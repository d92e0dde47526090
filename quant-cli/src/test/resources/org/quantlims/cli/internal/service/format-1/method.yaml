unit: ng/mL
