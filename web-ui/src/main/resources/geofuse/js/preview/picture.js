import { paint } from './stretch.js';

export const TILE = 256;

/** The stretch is taken from at most this many tiles each way, and every third pixel of them. */
const SAMPLED_TILES = 6;
const SAMPLE_STEP = 3;

/** A GeoTIFF in a blob, which is decoded window by window. */
export class Picture {
  #image;
  #noData;

  /** @param {import('geotiff').GeoTIFFImage} image */
  constructor(image) {
    const noData = image.getGDALNoData() ?? NaN;
    const isFloat32 = image.getSampleFormat() === 3 && image.getBitsPerSample() === 32;
    this.#image = image;
    this.#noData = isFloat32 ? Math.fround(noData) : noData;
    this.width = image.getWidth();
    this.height = image.getHeight();
  }

  /** @param {Blob} blob */
  static async open(blob) {
    return new Picture(await (await GeoTIFF.fromBlob(blob)).getImage());
  }

  /** The width of a pixel on the ground; undefined unless the file says that it is in metres. */
  get metres() {
    const keys = this.#image.getGeoKeys() ?? {};
    const isUtm = /^32[67]\d\d$/.test(keys.ProjectedCSTypeGeoKey);
    const isWebMercator = keys.ProjectedCSTypeGeoKey === 3857;
    const { ModelPixelScale: scale, ModelTransformation: matrix } = this.#image.getFileDirectory();
    const size = /** @type {number | undefined} */ (matrix ? Math.hypot(matrix[0], matrix[4]) : scale?.[0]);
    return isUtm || (keys.ProjLinearUnitsGeoKey === 9001 && !isWebMercator) ? size : undefined;
  }

  /**
   * Each band's valid values from all over the image, sorted.
   * @param {AbortSignal} signal
   */
  async sample(signal) {
    const bands = Array.from({ length: this.#image.getSamplesPerPixel() }, (_, band) => band);
    const values = bands.map(() => /** @type {number[]} */ ([]));
    for (const top of spread(this.height)) {
      for (const left of spread(this.width)) {
        signal.throwIfAborted();
        (await this.#read(left, top, bands)).planes.forEach((plane, band) => {
          for (let i = 0; i < plane.length; i += SAMPLE_STEP) {
            if (plane[i] !== this.#noData && Number.isFinite(plane[i])) {
              values[band].push(plane[i]);
            }
          }
        });
      }
    }
    return values.map((band) => Float64Array.from(band).sort());
  }

  /**
   * A map tile, each of whose pixels is the mean of `shrink` by `shrink` of the image's.
   * @param {{column: number, row: number, shrink: number}} tile `shrink` is a power of two
   * @param {number[]} bands
   * @param {import('./stretch.js').Stretch} stretch
   * @param {AbortSignal} signal
   * @returns {Promise<HTMLCanvasElement>}
   */
  async draw({ column, row, shrink }, bands, stretch, signal) {
    const canvas = Object.assign(document.createElement('canvas'), { width: TILE, height: TILE });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    if (signal.aborted || column * shrink * TILE >= this.width || row * shrink * TILE >= this.height) {
      return canvas;
    }
    if (shrink === 1) {
      const { planes, width } = await this.#read(column * TILE, row * TILE, bands);
      context.putImageData(new ImageData(paint(planes, stretch, this.#noData), width), 0, 0);
      return canvas;
    }
    for (const [right, down] of [[0, 0], [1, 0], [0, 1], [1, 1]]) {
      const quarter = { column: 2 * column + right, row: 2 * row + down, shrink: shrink / 2 };
      const half = TILE / 2;
      context.drawImage(await this.draw(quarter, bands, stretch, signal), right * half, down * half, half, half);
    }
    return canvas;
  }

  /**
   * @param {number} left
   * @param {number} top
   * @param {number[]} samples
   */
  async #read(left, top, samples) {
    const window = [left, top, Math.min(this.width, left + TILE), Math.min(this.height, top + TILE)];
    const planes = /** @type {import('geotiff').TypedArray[]} */ (await this.#image.readRasters({ window, samples }));
    return { planes, width: window[2] - left };
  }
}

/**
 * The starts of tiles that lie evenly along a side.
 * @param {number} side
 */
function spread(side) {
  const tiles = Math.ceil(side / TILE);
  const count = Math.min(tiles, SAMPLED_TILES);
  return Array.from({ length: count }, (_, i) => TILE * Math.floor(((i + 0.5) * tiles) / count));
}
