@echo off
rem What the Windows launchers of a package share. launch.sh explains the options.
if not exist "%~dp0..\lib\" (
  echo On Windows, run "mvn package" and use the launchers of the package in target. 1>&2
  exit /b 1
)
set "NSNET_JAVA=java"
if defined JAVA_HOME set "NSNET_JAVA=%JAVA_HOME%\bin\java.exe"
set "ORT_DISABLE_TELEMETRY=1"
"%NSNET_JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr -XX:-UsePerfData ^
  --enable-native-access=ALL-UNNAMED -XX:MaxRAMPercentage=75 -XX:+UseSerialGC -XX:NewRatio=15 ^
  -XX:Tier3BackEdgeThreshold=4000 "-Dnsnetsat.bin=%~dp0." %JAVA_OPTS% -cp "%~dp0..\lib\*" %NSNET_MAIN% %*
exit /b %ERRORLEVEL%
