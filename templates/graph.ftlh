<#-- Draws a laid-out graph. The page needs graph.css. -->
<#macro draw drawing>
<svg class="graph" role="img" aria-label="${drawing.description}" width="${drawing.width}" height="${drawing.height}"
     viewBox="${drawing.corner.x} ${drawing.corner.y} ${drawing.width} ${drawing.height}">
  <#list drawing.arrows as arrow>
  <g class="edge<#if arrow.marked> marked</#if>">
    <title>${arrow.detail}</title>
    <path d="${arrow.path}"/>
    <polygon points="${arrow.head}"/>
  </g>
  </#list>
  <#list drawing.arrows as arrow>
  <text class="edge<#if arrow.marked> marked</#if>" x="${arrow.labelCentre.x}" y="${arrow.labelCentre.y}">${arrow.label}</text>
  </#list>
  <#list drawing.discs as disc>
  <g class="node s${disc.colour % 8}">
    <circle cx="${disc.centre.x}" cy="${disc.centre.y}" r="${disc.radius}"/>
    <text x="${disc.centre.x}" y="${disc.centre.y}">${disc.label}</text>
  </g>
  </#list>
</svg>
</#macro>
