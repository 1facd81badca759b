#!/usr/bin/env bash
# try.sh BUILD LINUX_CLI   Runs the core tests, the installer and both installed programs under Wine. Needs a display.
set -euo pipefail

build=$1 linux_cli=$2
fixtures=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../tests/fixtures" && pwd)
export WINEPREFIX=$build/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8
stage=("$build"/stage/panelbench-*)
WINEPATH="Z:${stage[0]}" wine "$build/bin/core-tests.exe" --gtest_brief=1

installed=$WINEPREFIX/drive_c/PanelBench
wine "$build/../${stage[0]##*/}-setup.exe" /S '/D=C:\PanelBench'
work="$build/Prüfstand 面板"
mkdir -p "$work"
cd "$work"
"$linux_cli" new V390HJ1-P02 --set power.data_to_backlight=120ms --set 'waive.power.data_to_backlight=geprüft ✓' -o größe.pbench
wine "$installed/panelbench-cli.exe" new "Z:$work/größe.pbench" -o 返回.pbench
cmp größe.pbench 返回.pbench
for format in json dts edid html; do
    wine "$installed/panelbench-cli.exe" export größe.pbench --format $format -o windows.out 2>/dev/null
    "$linux_cli" export 返回.pbench --format $format -o - 2>/dev/null | cmp - windows.out
done
for module in M280HKJ-L30 M315DJJ-K30; do
    wine "$installed/panelbench-cli.exe" encode $module --pattern noise --format bin -o windows.out 2>/dev/null
    "$linux_cli" encode $module --pattern noise --format bin -o - 2>/dev/null | cmp - windows.out
done
cp "$fixtures/sheets/laid-out.pdf" .
wine "$installed/panelbench-cli.exe" draft laid-out.pdf -o windows.out 2>/dev/null
"$linux_cli" draft laid-out.pdf -o - 2>/dev/null | cmp - windows.out
wine "$installed/panelbench.exe" größe.pbench --page power --screenshot "Z:$build/window.png"
wine "$installed/uninstall.exe" /S '_?=C:\PanelBench'
[[ $(ls "$installed") == uninstall.exe ]]
echo "dev: all passed under Wine; the window is in $build/window.png"
