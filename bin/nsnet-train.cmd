@echo off
setlocal
set "NSNET_MAIN=nsnetsat.internal.train.TrainMain"
"%~dp0launch.cmd" %*
