<#-- Stands for a scenario's page that there was no time to draw. The page is its title. -->
<#import "layout.ftlh" as layout>
<@layout.frame title=page home="../index.html">
<h1>${page}</h1>
<p>The command was interrupted before this page was drawn. The finished runs are in <a href="../results.json">results.json</a>.</p>
</@layout.frame>
