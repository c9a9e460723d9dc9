@echo off
rem Runs Regimen. JAVA_HOME chooses the JDK; JAVA_OPTS adds JVM flags.
setlocal
set "REGIMEN_JAVA=java"
if defined JAVA_HOME set "REGIMEN_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%REGIMEN_JAVA%" -XX:-UsePerfData -XX:InlineSmallCode=500 -XX:MaxInlineLevel=4 -XX:FreqInlineSize=100 %JAVA_OPTS% -jar "%~dp0..\lib\regimen.jar" %*
if %ERRORLEVEL% equ 9009 echo regimen: cannot find Java. Install Java 17 or later, or point JAVA_HOME at it. 1>&2
exit /b %ERRORLEVEL%
