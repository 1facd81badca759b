; Installs for the present user, so it needs no administrator. package.sh defines VERSION, STAGE and OUTPUT.
; A 64-bit installer also runs under a Wine that has no 32-bit part.
Target amd64-unicode
!include MUI2.nsh

Name "PanelBench"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\PanelBench"
RequestExecutionLevel user
SetCompressor /SOLID lzma
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\PanelBench"
!define MUI_ICON "panelbench.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\panelbench.exe"

!insertmacro MUI_PAGE_LICENSE "${STAGE}/share/doc/panelbench/LICENSE"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
  SetOutPath "$INSTDIR"
  File /r "${STAGE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\PanelBench.lnk" "$INSTDIR\panelbench.exe"
  WriteRegStr HKCU "Software\Classes\.pbench" "" "PanelBench.Project"
  WriteRegStr HKCU "Software\Classes\PanelBench.Project" "" "PanelBench project"
  WriteRegStr HKCU "Software\Classes\PanelBench.Project\DefaultIcon" "" "$INSTDIR\panelbench.exe,0"
  WriteRegStr HKCU "Software\Classes\PanelBench.Project\shell\open\command" "" '"$INSTDIR\panelbench.exe" "%1"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "PanelBench"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\panelbench.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

Section Uninstall
  !include "${STAGE}/../remove.nsh"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\PanelBench.lnk"
  DeleteRegKey HKCU "Software\Classes\.pbench"
  DeleteRegKey HKCU "Software\Classes\PanelBench.Project"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
