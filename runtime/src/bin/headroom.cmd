@echo off
rem Runs Headroom. JAVA_HOME chooses the JDK, and JAVA_OPTS adds to its options.
setlocal
for %%I in ("%~dp0..") do set "HEADROOM_HOME=%%~fI"

set "JAVA=java.exe"
if not defined JAVA_HOME goto search
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto found
goto missing
:search
where /q java.exe || goto missing
:found

rem The JVM's own warnings would otherwise land in the JSON on standard output.
set "OPTIONS=-Xlog:disable -Xlog:all=warning:stderr"
rem JDK 24 and later warn of libraries that use sun.misc.Unsafe or native code.
set "OPTIONS=%OPTIONS% -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED"
rem Ignite needs these. Other commands get them too, which spares parsing the arguments here.
for %%P in (
  java.io java.lang java.lang.invoke java.nio java.util java.util.concurrent
  java.util.concurrent.atomic java.util.concurrent.locks jdk.internal.access
  jdk.internal.misc sun.nio.ch
) do call set "OPTIONS=%%OPTIONS%% --add-opens=java.base/%%P=ALL-UNNAMED"

"%JAVA%" %OPTIONS% %JAVA_OPTS% "-Dheadroom.home=%HEADROOM_HOME%\." -cp "%HEADROOM_HOME%\lib\*" org.headroom.launcher.Main %*
exit /b %ERRORLEVEL%

:missing
echo headroom: "%JAVA%" was not found; install a JDK, 17 or later, or set JAVA_HOME 1>&2
exit /b 1
