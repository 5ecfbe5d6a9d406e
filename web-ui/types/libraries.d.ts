// The globals that the browser builds of OpenLayers and geotiff.js define.

declare const GeoTIFF: typeof import('geotiff');

declare const ol: {
  Map: typeof import('ol/Map.js').default;
  View: typeof import('ol/View.js').default;
  control: typeof import('ol/control.js');
  layer: typeof import('ol/layer.js');
  proj: typeof import('ol/proj.js');
  source: typeof import('ol/source.js');
  tilegrid: typeof import('ol/tilegrid.js');
};
