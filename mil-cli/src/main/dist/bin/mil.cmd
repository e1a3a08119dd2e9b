@echo off
rem Runs mil from the folder above this script.
rem JAVA_HOME chooses Java, JAVA_OPTS adds options for it, and MIL_CLASSPATH adds plug-in jars.
setlocal
set "MIL_HOME=%~dp0.."
set "MIL_JAVA=java"
if defined JAVA_HOME set "MIL_JAVA=%JAVA_HOME%\bin\java"
set "MIL_JARS=%MIL_HOME%\lib\*;%MIL_HOME%\plugins\*"
if defined MIL_CLASSPATH set "MIL_JARS=%MIL_JARS%;%MIL_CLASSPATH%"
"%MIL_JAVA%" "@%MIL_HOME%\conf\jvm.options" --add-modules=jdk.incubator.vector %JAVA_OPTS% -cp "%MIL_JARS%" org.shapeletmil.cli.Main %*
exit /b %ERRORLEVEL%
