<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-espalier">
    <comment>Espalier document</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.espalier"/>
    <magic><match type="string" offset="0" value="espalier 1"/></magic>
  </mime-type>
  <mime-type type="application/x-jflap+xml">
    <comment>JFLAP file</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.jff"/>
  </mime-type>
</mime-info>
