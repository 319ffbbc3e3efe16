@echo off
rem Runs DualFlow. JAVA_HOME picks the Java, and JAVA_OPTS reaches it.
setlocal
set "DUALFLOW_JAVA=java"
if defined JAVA_HOME set "DUALFLOW_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%DUALFLOW_JAVA%" goto run
if not defined JAVA_HOME where /q java && goto run
echo error: DualFlow needs Java 17 or later, and finds no "%DUALFLOW_JAVA%". Install it, or set JAVA_HOME. 1>&2
exit /b 1

:run
"%DUALFLOW_JAVA%" "@%~dp0jvm.options" "-Ddualflow.plugins=%~dp0..\plugins" %JAVA_OPTS% --module-path "%~dp0..\lib" --module io.dualflow.app/io.dualflow.app.DualFlow %*
exit /b %ERRORLEVEL%
