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
rem Class-data sharing: a small solve records the classes that a run loads. After a change of Java, delete the cache folder.
set "DUALFLOW_CACHE=%~dp0..\cache"
if exist "%DUALFLOW_CACHE%" goto launch
mkdir "%DUALFLOW_CACHE%" 2>nul || goto launch
"%DUALFLOW_JAVA%" "@%~dp0jvm.options" "-XX:ArchiveClassesAtExit=%DUALFLOW_CACHE%\classes.jsa" --module-path "%~dp0..\lib" --module io.dualflow.app/io.dualflow.app.DualFlow solve "%~dp0..\examples\tomography.toml" --set operator.size=32 --set operator.bins=48 --out "%DUALFLOW_CACHE%\training" >nul 2>&1 <nul

:launch
"%DUALFLOW_JAVA%" "@%~dp0jvm.options" "-XX:SharedArchiveFile=%DUALFLOW_CACHE%\classes.jsa" "-Xlog:cds*=off" "-Ddualflow.plugins=%~dp0..\plugins" %JAVA_OPTS% --module-path "%~dp0..\lib" --module io.dualflow.app/io.dualflow.app.DualFlow %*
exit /b %ERRORLEVEL%
