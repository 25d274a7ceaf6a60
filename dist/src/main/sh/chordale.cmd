@echo off
rem Runs Chordale from the unpacked archive on Windows.
rem JAVA_HOME picks the Java, and JAVA_OPTS adds to its options, as in set JAVA_OPTS=-Xmx8g.
setlocal DisableDelayedExpansion
set "CHORDALE_LIB=%~dp0..\lib"
set "CHORDALE_JAVA=java.exe"
if not defined JAVA_HOME goto check
set "CHORDALE_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
rem A Java before 17 does not know this option.
"%CHORDALE_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>nul
if not "%ERRORLEVEL%"=="0" goto missing
"%CHORDALE_JAVA%" "@%CHORDALE_LIB%\jvm.options" %JAVA_OPTS% -jar "%CHORDALE_LIB%\chordale.jar" %*
exit /b %ERRORLEVEL%

:missing
echo chordale: error: Java 17 or later is needed; install a runtime such as Eclipse Temurin, and put it on the PATH or name its folder in JAVA_HOME 1>&2
exit /b 1
