@echo off
rem Starts isodiff. JAVA_HOME picks the JVM, and ISODIFF_JAVA_OPTS adds options such as -Xmx2g.
setlocal

set "ISODIFF_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "ISODIFF_JAVA=%JAVA_HOME%\bin\java.exe"

"%ISODIFF_JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo isodiff: Java 17 or newer is needed. Put java on the PATH, or set JAVA_HOME. 1>&2
  exit /b 2
)

rem isodiff removes its own containers. Testcontainers' reaper would be one more image to pull.
if not defined TESTCONTAINERS_RYUK_DISABLED set "TESTCONTAINERS_RYUK_DISABLED=true"

"%ISODIFF_JAVA%" -Xmx512m -XX:+UseSerialGC -Dfile.encoding=UTF-8 "-Disodiff.home=%~dp0.." %ISODIFF_JAVA_OPTS% -jar "%~dp0..\lib\isodiff.jar" %*
exit /b %ERRORLEVEL%
