<?xml version="1.0"?>
<QUANDATASET version="1"><GROUPDATA count="1"><GROUP id="1" name="opiates"><SAMPLELISTDATA count="3">
<SAMPLE id="1" name="cal_1" createdate="04-Mar-26" createtime="09:00:10" type="Standard" dilutionfac="0.0000000000" userdilutionfac="0.0000000000" injectvolume="2.0" stdconc="99">
<COMPOUND id="1" name="Morphine" stdconc="10"><PEAK foundrt="2.01" predrt="2.0" area="5200" height="520.0" pkflags="bb" analconc="10.2" conccalc="NaN" userfactor="0.0000000000" chromtrace="286 &gt; 201"><ISPEAK area="16000" height=""/><CONFIRMATIONIONPEAK1 area="3700"/></PEAK><METHOD rref="21.0000000000"/></COMPOUND>
<COMPOUND id="21" name="Morphine-d3" stdconc="1"><PEAK foundrt="1.99" predrt="2.0" area="16000" height="1600.0" pkflags="bb" analconc="1" conccalc="NaN" userfactor="0.0000000000" chromtrace="286 &gt; 201"><ISPEAK area="16000" height=""/></PEAK><METHOD rref="21.0000000000"/></COMPOUND>
</SAMPLE>
<SAMPLE id="2" name="urine_7" createdate="04-Mar-26" createtime="09:06:10" type="Analyte" dilutionfac="5.0000000000" userdilutionfac="0.0000000000" injectvolume="2.0">
<COMPOUND id="1" name="Morphine" stdconc="0"><PEAK foundrt="2.2" predrt="2.0" area="310" height="31.0" pkflags="MM-" analconc="0" conccalc="NaN" userfactor="0.0000000000" chromtrace="286 &gt; 201"><ISPEAK area="15000" height=""/></PEAK><METHOD rref="21.0000000000"/></COMPOUND>
<COMPOUND id="21" name="Morphine-d3" stdconc="1"><PEAK foundrt="1.99" predrt="2.0" area="15000" height="1500.0" pkflags="bb" analconc="0.9" conccalc="NaN" userfactor="0.0000000000" chromtrace="286 &gt; 201"><ISPEAK area="" height=""/></PEAK><METHOD rref="0.0000000000"/></COMPOUND>
</SAMPLE>
<SAMPLE id="3" name="blank" createdate="04-Mar-26" createtime="09:12:10" type="Blank" dilutionfac="0.0000000000">
<COMPOUND id="1" name="Morphine" stdconc="0"><PEAK foundrt="0" predrt="2.0" area="0" height="0.0" pkflags="" analconc="0" conccalc="NaN" userfactor="0.0000000000" chromtrace="286 &gt; 201"><ISPEAK area="" height=""/></PEAK><METHOD rref="21.0000000000"/></COMPOUND>
<COMPOUND id="21" name="Morphine-d3" stdconc="1"><PEAK foundrt="0" predrt="2.0" area="0" height="0.0" pkflags="" analconc="0" conccalc="NaN" userfactor="0.0000000000" chromtrace="286 &gt; 201"><ISPEAK area="" height=""/></PEAK><METHOD rref="0.0000000000"/></COMPOUND>
</SAMPLE>
</SAMPLELISTDATA><CALIBRATIONDATA><COMPOUND id="1" name="Morphine"><CURVE type="Linear" origin="Exclude" weighting="1/x"/></COMPOUND></CALIBRATIONDATA>
</GROUP></GROUPDATA></QUANDATASET>
