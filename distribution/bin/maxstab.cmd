@echo off
rem Runs maxstab. Honours JAVA_HOME and JAVA_OPTS.
setlocal DisableDelayedExpansion

set "MAXSTAB_JAVA=java"
if defined JAVA_HOME set "MAXSTAB_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%MAXSTAB_JAVA%" goto missing
if not defined JAVA_HOME where /q java || goto missing

rem The serial collector starts soonest and takes the least memory, but the JVM refuses two choices.
set "MAXSTAB_COLLECTOR=-XX:+UseSerialGC"
set | findstr /r /c:"^[A-Z_]*JAVA[A-Z_]*=.*-XX:+Use.*GC" >nul && set "MAXSTAB_COLLECTOR="

rem maxstab spreads the work itself, so OpenBLAS need not start threads of its own.
set "OPENBLAS_NUM_THREADS=1"

"%MAXSTAB_JAVA%" "@%~dp0jvm.options" %MAXSTAB_COLLECTOR% %JAVA_OPTS% -cp "%~dp0..\lib\*" org.maxstab.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo maxstab: Java 17 or newer is needed: install it, or correct JAVA_HOME 1>&2
exit /b 1
