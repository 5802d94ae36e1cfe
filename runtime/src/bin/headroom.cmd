@echo off
rem Runs Headroom. JAVA_HOME chooses the JDK, and JAVA_OPTS adds to its options.
setlocal
for %%I in ("%~dp0..") do set "HEADROOM_HOME=%%~fI"
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME (if not exist "%JAVA%" goto missing) else (where /q java.exe || goto missing)
"%JAVA%" %JAVA_OPTS% "-Dheadroom.home=%HEADROOM_HOME%\." -cp "%HEADROOM_HOME%\lib\*" org.headroom.launcher.Main %*
exit /b %ERRORLEVEL%

:missing
echo headroom: java.exe was not found; install a JDK, 17 or later, or set JAVA_HOME 1>&2
exit /b 1
