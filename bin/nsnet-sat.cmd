@echo off
setlocal
set "NSNET_MAIN=nsnetsat.internal.cli.SolverMain"
"%~dp0launch.cmd" %*
