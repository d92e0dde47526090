<?xml version="1.0"?>
<!DOCTYPE ChemStationResult [<!ENTITY name SYSTEM "Result.xml.expected">]>
<ChemStationResult><SampleInformation><SampleName>&name;</SampleName></SampleInformation><Results/></ChemStationResult>
