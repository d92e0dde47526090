@echo off
rem Starts Quant. This script has not been run on Windows.
rem   JAVA_HOME   the Java to use, 17 or later; by default the one on the PATH
rem   QUANT_OPTS  options for Java, such as -Xmx4g
setlocal
set "QUANT_JAVA=java"
if defined JAVA_HOME set "QUANT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%QUANT_JAVA%" -Xlog:disable %QUANT_OPTS% -jar "%~dp0..\lib\quant.jar" %*
exit /b %ERRORLEVEL%
