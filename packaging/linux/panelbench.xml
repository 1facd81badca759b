<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-panelbench-project">
    <comment>PanelBench project</comment>
    <icon name="panelbench"/>
    <glob pattern="*.pbench"/>
  </mime-type>
</mime-info>
