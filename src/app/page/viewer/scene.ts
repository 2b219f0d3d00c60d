import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  CapsuleGeometry,
  DirectionalLight,
  DoubleSide,
  GridHelper,
  Group,
  HemisphereLight,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  SphereGeometry,
  Vector3,
  WebGLRenderer,
  type Material,
} from "three";
import type { Mesh as Parts } from "../../worker/mesh.js";

const paint = (color: number, opacity = 1): Material =>
  new MeshLambertMaterial({
    color,
    opacity,
    transparent: opacity < 1,
    depthWrite: opacity === 1,
    flatShading: true,
    side: DoubleSide,
  });
const PAINTS: Record<keyof Parts, Material> = {
  wing: paint(0xf4f1ea),
  tail: paint(0xf4f1ea),
  body: paint(0x76818d),
  propeller: paint(0x8794a1, 0.3),
  cells: Object.assign(paint(0x1d3f8f), {
    polygonOffset: true,
    polygonOffsetFactor: -2,
    polygonOffsetUnits: -2,
  }),
};
const GHOST = paint(0xe69f00, 0.22);
/** In metres. */
export const PERSON_HEIGHT = 1.75;
const FIELD_OF_VIEW = 24;

/** Where the camera looks from: angles in radians, and 1 for the zoom at which all just fits. */
export interface Viewpoint {
  readonly azimuth: number;
  readonly elevation: number;
  readonly zoom: number;
}

function personFigure(): Group {
  const cloth = paint(0xd55e00);
  const limb = (radius: number, length: number, y: number, z: number): Mesh =>
    new Mesh(new CapsuleGeometry(radius, length, 3, 10).rotateX(Math.PI / 2).translate(0, y, z), cloth);
  return new Group().add(
    new Mesh(new SphereGeometry(0.115, 14, 10).translate(0, 0, PERSON_HEIGHT - 0.115), cloth),
    limb(0.165, 0.36, 0, 1.16),
    ...[-1, 1].flatMap((side) => [
      limb(0.075, 0.78, 0.09 * side, 0.465),
      limb(0.048, 0.56, 0.225 * side, 1.11),
    ]),
  );
}

/** The aircraft on a floor of squares, beside a person. It draws only when it is told to. */
export class AircraftScene {
  private readonly renderer: WebGLRenderer;
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly aircraft = new Group();
  private readonly person = personFigure();
  private readonly floor = new GridHelper(1, 1);
  private readonly scene = new Scene();
  private corners: Vector3[] = [];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    const [sky, sun] = [new HemisphereLight(0xffffff, 0x8a94a3, 1.9), new DirectionalLight(0xffffff, 1.4)];
    sky.position.set(0, 0, 1);
    sun.position.set(-0.6, -0.5, 1);
    this.camera.up.set(0, 0, 1);
    this.floor.rotateX(Math.PI / 2);
    Object.assign(this.floor.material, { vertexColors: false, transparent: true, opacity: 0.3 }).color.set(
      0x7d8ea3,
    );
    this.scene.add(sky, sun, this.aircraft, this.person, this.floor);
  }

  /** `square` is the side of the floor's squares, in metres. */
  show(parts: Parts, ghost: Parts | undefined, square: number): void {
    for (const old of this.aircraft.children)
      if (old instanceof Mesh) (old.geometry as BufferGeometry).dispose();
    const meshesOf = (some: Parts, material?: Material): Mesh[] =>
      Object.entries(some).flatMap(([part, corners]) =>
        corners.length === 0 || (material && part === "cells")
          ? []
          : new Mesh(
              new BufferGeometry().setAttribute("position", new BufferAttribute(corners, 3)),
              material ?? PAINTS[part as keyof Parts],
            ),
      );
    const meshes = [...meshesOf(parts), ...(ghost ? meshesOf(ghost, GHOST) : [])];
    this.aircraft.clear().add(...meshes);
    const { min, max } = new Box3().setFromObject(this.aircraft);
    const ground = min.z - 0.02 * max.y;
    this.person.position.set(0.6 * max.x + 0.3, 0.45 * max.y + 0.5, ground);
    const squares = 2 * Math.ceil((1.15 * max.y) / square);
    this.floor.geometry.dispose();
    this.floor.geometry = new GridHelper(squares * square, squares).geometry;
    this.floor.position.set((min.x + max.x) / 2, 0, ground);
    this.corners = [...meshes, this.person].flatMap((object) => {
      const box = new Box3().setFromObject(object);
      return [box.min.x, box.max.x].flatMap((x) =>
        [box.min.y, box.max.y].flatMap((y) => [box.min.z, box.max.z].map((z) => new Vector3(x, y, z))),
      );
    });
  }

  draw({ azimuth, elevation, zoom }: Viewpoint): void {
    const { canvas, camera, renderer, corners } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (width * height * corners.length === 0) return;
    const ratio = Math.min(2, devicePixelRatio);
    if (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio))
      renderer.setDrawingBufferSize(width, height, ratio);
    const centre = new Box3().setFromPoints(corners).getCenter(new Vector3());
    const back = new Vector3(
      -Math.cos(azimuth) * Math.cos(elevation),
      Math.sin(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
    );
    const right = camera.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const slope = 0.92 * Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
    // The least distance from which every corner is in view.
    const distance = Math.max(
      ...corners.map((corner) => {
        const offset = corner.clone().sub(centre);
        return (
          offset.dot(back) +
          Math.max((Math.abs(offset.dot(right)) * height) / width, Math.abs(offset.dot(up))) / slope
        );
      }),
    );
    Object.assign(camera, { aspect: width / height, near: distance / 20, far: 4 * distance, zoom });
    camera.position.copy(centre).addScaledVector(back, distance);
    camera.lookAt(centre);
    camera.updateProjectionMatrix();
    renderer.render(this.scene, camera);
  }
}
