@echo off
rem Opens the workbench, with any files that were dropped on this script. After an error the window stays, to be read.
title Quant
call "%~dp0bin\quant.cmd" open %*
if errorlevel 2 pause
