#!/usr/bin/env bash
# try.sh BUILD LINUX_CLI   Runs the core tests, the installer and both installed programs under Wine. Needs a display.
set -euo pipefail

build=$1 linux_cli=$2
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export WINEPREFIX=$build/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8 SOURCE_DATE_EPOCH=1798070400
stage=("$build"/stage/panelbench-*)
# Poppler draws a PDF's Helvetica with the Arial of Windows, which Wine lacks.
wineboot
cp /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf "$WINEPREFIX/drive_c/windows/Fonts/arial.ttf"
WINEPATH="Z:${stage[0]}" wine "$build/bin/core-tests.exe" --gtest_brief=1

installed=$WINEPREFIX/drive_c/PanelBench
wine "$build/../${stage[0]##*/}-setup.exe" /S '/D=C:\PanelBench'
work="$build/Prüfstand 面板"
rm -rf "$work"
mkdir -p "$work"/{linux,windows}
for system in linux windows; do
    cp "$root"/resources/examples/synthetic-* "$root"/tests/fixtures/{format-1-measured.pbench,trees/*,timings/*} "$work/$system"
    (cd "$work/$system" && printf '[device 1]\ncapturefile=logic-1\nsamplerate=1 kHz\nunitsize=1\nprobe1=BL\n' >metadata &&
        printf '\0\1\1\0' >logic-1-1 && zip -qm logic.sr metadata logic-1-1)
done

# same ARGUMENT...   Both systems must give one exit status and one JSON document. The files are compared at the end.
same() {
    local here=0 there=0
    (cd "$work/linux" && "$linux_cli" "$@" --json >answer 2>../said) || here=$?
    (cd "$work/windows" && wine "$installed/panelbench-cli.exe" "$@" --json >answer 2>>../said) || there=$?
    if ((here > 1 || here != there)) || ! diff --strip-trailing-cr "$work"/{linux,windows}/answer; then
        echo "dev: exit status $here on Linux and $there under Wine: $*" | cat - "$work/said" >&2
        exit 1
    fi
}

project=größe.pbench
same new M280HKJ-L30 --tree synthetic-kiosk.dts --set 'waive.power.data_to_backlight=geprüft ✓' -o $project
same board $project synthetic-board-output.txt -o $project
same measure $project synthetic-faulty-board.csv -o $project
same diagnose $project --photo synthetic-photo.jpg
same check $project format-1-measured.pbench --junit junit.xml
same export M280HKJ-L30 --tree kiosk.dts --format dtb -o board.dtb
same check M280HKJ-L30 --tree board.dtb --strict
same capture logic.sr
same draft synthetic-datasheet.pdf -o draft.toml
same import device-tree.txt
same solve M315DJJ-K30 --set source=generic-pll --rate 59Hz
same pattern M280HKJ-L30 photo-card -o card.bmp
same board --script
for format in json dts diff edid html; do
    same export $project --format $format -o "export.$format"
done
for module in M280HKJ-L30 M315DJJ-K30; do
    same encode $module --pattern noise --format bin -o $module.bin
done

diff -r --exclude answer "$work"/{linux,windows}
cd "$work/windows"
wine "$installed/panelbench-cli.exe" diagnose $project --photo synthetic-photo.jpg -o "Z:$work/返回.pbench" >/dev/null
wine "$installed/panelbench.exe" ../返回.pbench --report report.pdf || (($? == 1))
pdftotext report.pdf - | grep 'Lanes O0 and O1 swapped'
mkdir -p "$build/pages"
for page in summary module timing power tree board captures faults report; do
    wine "$installed/panelbench.exe" ../返回.pbench --page $page --screenshot "Z:$build/pages/$page.png"
done
wine "$installed/panelbench.exe" synthetic-datasheet.pdf --screenshot "Z:$build/pages/review.png"

# A shell on a pseudo-terminal stands in for a board's console. Its only program is a cat that knows one clock.
mkdir "$work/board"
printf '#!/bin/sh\ncase "$*" in *state*) echo "media_disp2_pix 1 1 0 148500000 0 0 50000 Y" ;; esac\n' >"$work/board/cat"
chmod +x "$work/board/cat"
(cd "$work" && PATH=board exec /usr/bin/socat PTY,link="$build/console",rawer EXEC:'/bin/sh -i',pty,stderr,setsid,ctty,sane) &
console=$!
# Wine goes first, since it would take the terminal's end as a hang-up.
trap 'wineserver -k; kill $console' EXIT
sleep 1
wine cmd /c exit
ln -sfn "$(readlink "$build/console")" "$WINEPREFIX/dosdevices/com9"
wine "$installed/panelbench-cli.exe" board M280HKJ-L30 --serial COM9:115200 >answer || (($? == 1))
grep 'Pixel clock  *148.5 MHz  *148.5 MHz' answer

wine "$installed/uninstall.exe" /S '_?=C:\PanelBench'
[[ $(ls "$installed") == uninstall.exe ]]
echo "dev: all passed under Wine; the window's pages are in $build/pages"
