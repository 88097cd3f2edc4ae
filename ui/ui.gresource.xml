<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/refugia/Refugia">
    <file>bifurcation-list.ui</file>
    <file>compare-bar.ui</file>
    <file>control-pane.ui</file>
    <file>editor.ui</file>
    <file>explore-page.ui</file>
    <file>export-dialog.ui</file>
    <file>formulas-page.ui</file>
    <file>gallery-dialog.ui</file>
    <file>import-dialog.ui</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>orbit-pane.ui</file>
    <file>plot-card.ui</file>
    <file>point-table.ui</file>
    <file>sidebar.ui</file>
    <file>slider-row.ui</file>
    <file>task-bar.ui</file>
    <file>theorem-list.ui</file>
    <file>verdict.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file alias="languages/refugia-model.lang">models/refugia-model.lang</file>
    <file alias="icons/scalable/apps/org.refugia.Refugia.svg">icons/org.refugia.Refugia.svg</file>
    <file alias="icons/scalable/apps/org.refugia.Refugia-symbolic.svg">icons/org.refugia.Refugia-symbolic.svg</file>
  </gresource>
</gresources>
