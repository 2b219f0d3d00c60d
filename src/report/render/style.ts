/** For the blocks, in a report or in the application. */
export const BLOCK_STYLE = `
*{box-sizing:border-box}
html{-webkit-text-size-adjust:100%}
h1,p,li,td,dt{overflow-wrap:break-word}
.warning{padding:8px 12px;border-left:4px solid #d55e00;background:var(--warned,#fdf1e7)}
.figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(46%,190px),1fr));gap:12px 16px;margin:12px 0}
.figures dt{font-size:13px;color:var(--muted,#555)}
.figures dd{margin:0}
.figures b{display:block;font-size:21px;line-height:1.2;font-variant-numeric:tabular-nums}
.figures small{display:block;font-size:13px}
.charts{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,400px),1fr));gap:16px 28px;margin:14px 0}
figure{margin:0;min-width:0}
figcaption{font-weight:600;font-size:14px;margin-bottom:4px}
figure>svg{display:block;width:100%;height:auto;max-width:520px}
figure.plan{grid-column:1/-1}
figure.plan>svg{max-width:660px}
.scroll{overflow-x:auto;margin:10px 0;background:linear-gradient(270deg,var(--paper,#fff) 40%,#fff0) right/48px 100% no-repeat local,linear-gradient(270deg,#0003,#0000) right/14px 100% no-repeat}
table{border-collapse:collapse;font-size:14px}
th,td{padding:3px 14px 3px 0;text-align:left;vertical-align:top;border-bottom:1px solid var(--rule,#e4e4e4)}
th{border-bottom-color:#888;vertical-align:bottom}
.number{text-align:right;font-variant-numeric:tabular-nums}
td.number{white-space:nowrap}
.stale{opacity:.45}`;

export const STYLE = `${BLOCK_STYLE}
body{margin:0;color:#222;background:#fff;font:15px/1.45 system-ui,sans-serif}
header,main,nav{max-width:980px;margin:0 auto;padding:0 16px}
h1{font-size:28px;line-height:1.15;margin:28px 0 4px}
h2{font-size:20px;margin:32px 0 10px;padding-top:12px;border-top:1px solid #ccc}
h3{font-size:16px;margin:18px 0 6px}
p,ul{margin:8px 0;max-width:52em}
header p,small,.equations dt{color:#555}
main{padding-bottom:32px}
header p{margin-bottom:2px}
header,#answer{display:flow-root}
nav{margin-top:10px;font-size:14px;display:flex;flex-wrap:wrap;gap:2px 14px}
a{color:#005a8c}
:focus-visible{outline:3px solid #0072b2;outline-offset:2px}
#inputs td:last-child{min-width:300px}
.equations>div{display:grid;grid-template-columns:220px minmax(0,1fr);gap:0 16px;align-items:center;padding:4px 0}
.equations dt{font-size:13px}
.equations dd{margin:0;padding:3px 0;overflow:auto hidden}
math{display:inline-flex;flex-wrap:wrap;align-items:baseline;row-gap:4px;font-size:14px}
math>mrow{padding:.3ex 0}
mfrac>*{padding:2px 0}
#what-if{display:grid;grid-template-columns:repeat(auto-fill,minmax(210px,1fr));gap:8px 22px;margin-top:18px;padding:12px 16px;background:#f2f6f9;border-radius:6px}
#what-if h2{grid-column:1/-1;margin:0;padding:0;border:0;font-size:16px}
#what-if .control{display:grid;grid-template-columns:1fr 78px;gap:0 8px;align-items:center;font-size:14px}
#what-if .control.wide{grid-template-columns:1fr 134px}
#what-if .control label,#what-if .fault{grid-column:1/-1}
#what-if .fault{margin:2px 0;color:#a33}
#what-if input{min-width:0;width:100%;margin:0;font:inherit}
#what-if .actions{display:flex;gap:8px;align-items:end}
#what-if button{font:inherit;font-size:14px;padding:3px 10px;white-space:nowrap}
#what-if output{grid-column:1/-1;font-size:14px;min-height:1.45em}
@media screen and (max-width:1299px){
  .pinned{height:var(--height);overflow:hidden auto;align-content:start}
}
#appendix{margin-top:32px;padding-top:12px;border-top:1px solid #ccc}
#appendix>summary{font-size:20px;font-weight:700;cursor:pointer}
@media (min-width:860px){
  #answer>.charts{float:left;width:50%;margin:4px 24px 8px 0;display:block}
  #answer>.figures{grid-template-columns:repeat(3,1fr);gap:8px 14px}
  #answer>:not(.charts,.figures){clear:both}
}
@media (min-width:1300px){
  body.live{padding-left:290px}
  #what-if{position:fixed;left:16px;top:10px;width:262px;max-height:calc(100vh - 44px);overflow:auto}
}
@media (max-width:600px){
  h1{font-size:23px}
  table{font-size:13px}
  th,td{padding-right:9px}
  .equations>div{display:block}
  math{font-size:12px}
}
@page{margin:16mm}
@media print{
  body{font-size:10.5pt}
  body.live{padding:0}
  header,main{padding:0}
  nav,#what-if{display:none}
  h2,h3,figcaption,p:has(+.charts){break-after:avoid}
  h2+*,h3+*{break-before:avoid}
  #appendix:not([open]),#equations{display:none}
  figure,tr,.figures,.warning,p,ul,.scroll:not(:has(tr:nth-child(12))){break-inside:avoid}
  .charts{display:block;font-size:0}
  figure{display:inline-block;width:50%;padding:0 8px 10px 0;vertical-align:top}
  figure.plan{display:block;width:auto}
  figure.plan>svg{max-width:460px}
  .scroll{overflow:visible;background:none}
  table{font-size:8.5pt}
  th,td{padding-right:8px}
  #inputs table{font-size:7.5pt}
  #inputs td{padding-block:1px}
  *{print-color-adjust:exact}
}`;
