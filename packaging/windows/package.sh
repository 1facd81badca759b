#!/usr/bin/env bash
# package.sh BUILD   Makes the portable zip and the installer from a finished cross-build, in the folder above it.
set -euo pipefail

build=$1
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
prefix=${PANELBENCH_WINDOWS_PREFIX:?}
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")
name=panelbench-$version-win64
stage=$build/stage/$name

rm -rf "$build/stage" "$build/../$name.zip"
cmake --install "$build" --prefix "$stage" --component Unspecified >/dev/null
mv "$stage"/bin/* "$stage"
rmdir "$stage/bin"
install -D -t "$stage/platforms" "$prefix"/plugins/platforms/q{windows,offscreen}.dll
install -D -m 644 -t "$stage/share/doc/panelbench/licences" "$prefix"/licences/*

# Every DLL that is needed and is not part of Windows, and those that it needs in turn.
gather() {
    local dll folder
    for dll in $(x86_64-w64-mingw32-objdump -p "$1" | sed -n 's/.*DLL Name: //p'); do
        for folder in "$prefix/bin" /usr/x86_64-w64-mingw32/lib "$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")"; do
            if [[ -f $folder/$dll && ! -f $stage/$dll ]]; then
                cp "$folder/$dll" "$stage"
                gather "$stage/$dll"
            fi
        done
    done
}
for file in "$stage"/*.{exe,dll} "$stage"/platforms/*; do
    gather "$file"
done
x86_64-w64-mingw32-strip "$stage"/*.{exe,dll} "$stage"/platforms/*

(cd "$build/stage" && zip -qr9 "../../$name.zip" "$name")
# The uninstaller removes these files and no others.
(cd "$stage" && find . -mindepth 1 -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "\044INSTDIR/%P"\n') |
    tr / '\134' >"$build/stage/remove.nsh"
makensis -V2 -DVERSION="$version" -DSTAGE="$stage" -DOUTPUT="$build/../$name-setup.exe" "$here/installer.nsi"
echo "dev: made build/$name.zip and build/$name-setup.exe"
