@echo off
rem Starts Quant.
rem   JAVA_HOME   the Java to use, 17 or later; by default the one on the PATH. A package's own Java comes first.
rem   QUANT_OPTS  options for Java, such as -Xmx4g
rem Paths stay in quotation marks and out of blocks, since one may hold a bracket or an ampersand.
setlocal EnableExtensions DisableDelayedExpansion
call :findHome
set "QUANT_JAR=%QUANT_HOME%\lib\quant.jar"

set "QUANT_JAVA=%QUANT_HOME%\runtime\bin\java.exe"
if exist "%QUANT_JAVA%" goto tune
if defined JAVA_HOME goto namedJava
set "QUANT_JAVA="
for %%J in (java.exe) do set "QUANT_JAVA=%%~$PATH:J"
if defined QUANT_JAVA goto tune
echo quant: Java was not found. Install Java 17 or later, or set JAVA_HOME.>&2
exit /b 3

:namedJava
set "QUANT_NAMED=%JAVA_HOME:"=%"
set "QUANT_JAVA=%QUANT_NAMED%\bin\java.exe"
if exist "%QUANT_JAVA%" goto tune
echo quant: JAVA_HOME is "%QUANT_NAMED%", which has no bin\java.exe. Point it at Java 17 or later, or unset it.>&2
exit /b 3

:tune
rem The script "quant" beside this one gives the reason for each option.
set "QUANT_TUNING=-Xlog:disable -XX:-UsePerfData -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.5 -XX:Tier3BackEdgeThreshold=4000"
set "QUANT_TUNING=%QUANT_TUNING% -XX:C1MaxInlineSize=20 -XX:C1MaxInlineLevel=4 -XX:-UseDynamicNumberOfCompilerThreads"
set QUANT_GIVEN=- %QUANT_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% -
set "QUANT_GIVEN=%QUANT_GIVEN:"=%"
if "%QUANT_GIVEN:GC =%"=="%QUANT_GIVEN%" set "QUANT_TUNING=%QUANT_TUNING% -XX:+UseSerialGC -XX:MaxNewSize=24m -XX:MaxTenuringThreshold=0"

set "QUANT_NATIVE="
if exist "%QUANT_HOME%\lib\native" set QUANT_NATIVE="-Dorg.sqlite.lib.path=%QUANT_HOME%\lib\native"
set "QUANT_SHARE="
if defined LOCALAPPDATA if "%QUANT_GIVEN:-Xshare:off=%"=="%QUANT_GIVEN%" call :findArchive

rem Java loses an argument's letters that the system's code page lacks, so Quant reads them from here.
set QUANT_ARGS=%*
"%QUANT_JAVA%" %QUANT_TUNING% %QUANT_NATIVE% %QUANT_SHARE% %QUANT_OPTS% -jar "%QUANT_JAR%" %*
exit /b %ERRORLEVEL%

rem Only in a subroutine does cmd know its script's folder for sure. Java 17 finds the jar only by a path that the
rem system's code page can spell, as a short name always is.
:findHome
set "QUANT_HOME=%~sdp0.."
for %%H in ("%QUANT_HOME%") do set "QUANT_HOME=%%~fH"
exit /b

rem Sets QUANT_SHARE to the option for the class archive of this jar on this Java. Java ignores one that does not fit.
:findArchive
for %%F in ("%QUANT_JAR%") do set "QUANT_CACHE=%LOCALAPPDATA%\Quant\cache%%~pF"
if not exist "%QUANT_CACHE%" mkdir "%QUANT_CACHE%" >nul 2>&1
if not exist "%QUANT_CACHE%" exit /b
for %%F in ("%QUANT_CACHE%.") do set "QUANT_CACHE=%%~fsF"
for %%F in ("%QUANT_JAR%") do set "QUANT_STATE=%%~zF-%%~tF"
for %%F in ("%QUANT_JAVA%") do set "QUANT_STATE=%QUANT_STATE%-%%~tF"
set "QUANT_STATE=%QUANT_STATE:/=%"
set "QUANT_STATE=%QUANT_STATE::=%"
set "QUANT_ARCHIVE=%QUANT_CACHE%\quant-%QUANT_STATE: =%.jsa"
if not exist "%QUANT_ARCHIVE%" call :makeArchive
for %%F in ("%QUANT_ARCHIVE%") do if not "%%~zF"=="0" set QUANT_SHARE="-XX:SharedArchiveFile=%QUANT_ARCHIVE%"
exit /b

rem An empty file holds the name meanwhile, so that others start without waiting. It stays if Java can make no archive.
:makeArchive
del /f /q "%QUANT_CACHE%\quant-*.jsa*" >nul 2>&1
copy nul "%QUANT_ARCHIVE%" >nul 2>&1
"%QUANT_JAVA%" %QUANT_TUNING% "-XX:DumpLoadedClassList=%QUANT_ARCHIVE%.list" -cp "%QUANT_JAR%" org.quantlims.cli.internal.WarmUp <nul >nul 2>&1
if not "%ERRORLEVEL%"=="0" exit /b
"%QUANT_JAVA%" %QUANT_TUNING% -Xshare:dump "-XX:SharedClassListFile=%QUANT_ARCHIVE%.list" "-XX:SharedArchiveFile=%QUANT_ARCHIVE%.new" -cp "%QUANT_JAR%" <nul >nul 2>&1
if "%ERRORLEVEL%"=="0" move /y "%QUANT_ARCHIVE%.new" "%QUANT_ARCHIVE%" >nul 2>&1
del /f /q "%QUANT_ARCHIVE%.list" >nul 2>&1
exit /b
