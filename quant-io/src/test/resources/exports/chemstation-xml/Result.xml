<?xml version = "1.0" encoding="utf-16"?>
<ChemStationResult xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="C:\none\export.xsd">
  <SampleInformation>
    <Dilution>4</Dilution><ActInjVolume>1</ActInjVolume><InjectionDateTime>04-Mar-26, 12:48:20</InjectionDateTime>
    <SampleName>Rum &amp; cola</SampleName><SampleAmount>0</SampleAmount><Multiplier>1</Multiplier>
  </SampleInformation>
  <Chromatograms>
    <Signal>
      <RawdataFile>C:\Data\rum_1.D</RawdataFile>
      <IntegrationResults><RetTime>1.25</RetTime><Area>685.5</Area></IntegrationResults>
    </Signal>
  </Chromatograms>
  <Results>
    <QuantCalc>ESTD</QuantCalc>
    <ResultsGroup>
      <Peak>
        <SignalDesc>FID1 A, </SignalDesc><PeakType>BB  </PeakType><ExpRetTime Unit="min">9</ExpRetTime>
        <MeasRetTime Unit="min">1.25</MeasRetTime><Area Unit="pA*s">685.5</Area><Height Unit="pA">260.25</Height>
        <Name>Methanol</Name><Amount Unit="mg/l">12.5</Amount>
      </Peak>
      <Peak>
        <SignalDesc>FID1 A, </SignalDesc><PeakType>MM  </PeakType><ExpRetTime Unit="min">9</ExpRetTime>
        <MeasRetTime Unit="min">2.5</MeasRetTime><Area Unit="pA*s">1.5e+004</Area><Height Unit="pA">900</Height>
        <Name></Name><Amount Unit="mg/l">0</Amount>
      </Peak>
      <Peak>
        <SignalDesc>FID1 A, </SignalDesc><PeakType>    </PeakType><ExpRetTime Unit="min">9</ExpRetTime>
        <MeasRetTime Unit="min">0</MeasRetTime><Area Unit="pA*s">0</Area><Height Unit="pA">0</Height>
        <Name>Propanol</Name><Amount Unit="mg/l">0</Amount>
      </Peak>
    </ResultsGroup>
  </Results>
</ChemStationResult>
