<#--
  The frame of every page.
    styles, scripts  further files of this folder to put into the page; timeline.css brings those that it needs
    home             the link to the front page, if there is one
-->
<#macro frame title styles=[] scripts=[] home="">
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="generator" content="isodiff">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title} · isodiff</title>
<style>
<#list ["base.css"] + styles + styles?seq_contains("timeline.css")?then(["locks.css", "graph.css"]?filter(it -> !styles?seq_contains(it)), []) as style><#include style parse=false></#list>
</style>
</head>
<body>
<a class="skip" href="#content">Skip to the content</a>
<header class="masthead">
  <span class="brand">isodiff</span>
  <#if home?has_content><a href="${home}">← All scenarios</a></#if>
</header>
<main id="content">
<#nested>
</main>
<#list ["base.js"] + scripts as script>
<script>
<#include script parse=false>
</script>
</#list>
</body>
</html>
</#macro>

<#-- A session's name in its colour. The index is its place among the sessions, from 0. -->
<#macro session name index><span class="session s${index % 8}">${name}</span></#macro>

<#-- A short label with a sign, so that it reads without its colour. -->
<#macro badge tone>
<#local signs = {"data": "≠", "error": "✕", "wait": "◷", "race": "⇄", "good": "✓", "bad": "✕", "warn": "!", "same": "=", "unknown": "?"}>
<span class="badge ${tone}"><span aria-hidden="true">${signs[tone]}</span> <#nested></span><#t>
</#macro>

<#-- Messages that the reader must not miss; nothing if there are none. -->
<#macro warnings heading messages tone="warn">
<#list messages>
<div class="callout ${tone}"><p class="label">${heading}</p><#items as message><p class="message">${message}</p></#items></div>
</#list>
</#macro>

<#-- A stepper's buttons, which stepper.js brings to life. -->
<#macro controls>
<div class="controls" hidden><button type="button">← Back</button> <button type="button">Next →</button> <output></output> <span class="quiet small hint">or use the arrow keys</span></div>
</#macro>

<#-- Text to copy, with a button where scripts run. -->
<#macro copyable text>
<div class="copyable"><button type="button" data-copy hidden>Copy</button><pre tabindex="0"><code>${text}</code></pre></div>
</#macro>
