<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-leadlag-project">
    <comment>LeadLag project</comment>
    <sub-class-of type="application/json"/>
    <icon name="leadlag"/>
    <glob pattern="*.leadlag"/>
  </mime-type>
</mime-info>
