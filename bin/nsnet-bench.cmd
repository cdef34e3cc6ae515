@echo off
setlocal
set "NSNET_MAIN=nsnetsat.internal.bench.BenchMain"
"%~dp0launch.cmd" %*
