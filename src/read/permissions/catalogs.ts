import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Enum, Namespace } from "@typespec/compiler";
import { permissionCatalogs } from "../../decorators/permission.js";
import { Catalog } from "../../permissions/catalog.js";
import { InputError } from "../../source/input-error.js";
import { SIZE_LIMITS } from "../../source/limits.js";
import { placeOf, type Place } from "../../source/place.js";
import { readText } from "../../source/read-file.js";
import type { FoundFile } from "../project/files.js";
import type { Reader } from "../reader.js";
import { parseCatalog } from "./catalog-file.js";

/** The catalogs that a project names, each read once. One that cannot be read is reported, and left out. */
export class Catalogs {
  readonly #byFiles = new Map<string, Catalog | undefined>();
  readonly #byTarget = new Map<Namespace | Enum, Catalog[]>();
  /** Those of the `permission-catalogs` option. */
  readonly #everywhere: Catalog[];

  constructor(
    private readonly reader: Reader,
    anchor: Place | undefined,
  ) {
    const { program, options, files } = reader;
    for (const target of permissionCatalogs.targets(program)) {
      const catalogs = permissionCatalogs.inSourceOrder(program, target).flatMap((entry) => {
        const beside = dirname(placeOf(entry).file.path);
        const find = (member: keyof typeof entry, reference: string): FoundFile | undefined =>
          this.#find(reference, placeOf(entry, member), [beside, ...files.foldersFor(placeOf(entry))]);
        const file = find("file", entry.file);
        const provisioning =
          entry.provisioningFile === undefined ? undefined : find("provisioningFile", entry.provisioningFile);
        return (file && this.#load(file, provisioning)) ?? [];
      });
      this.#byTarget.set(target, catalogs);
    }
    this.#everywhere = options.permissionCatalogs.flatMap((reference) => {
      const file = anchor && this.#find(reference, anchor, [files.root]);
      return (file && this.#load({ ...file, named: false })) ?? [];
    });
  }

  get all(): Catalog[] {
    return [...this.#byFiles.values()].filter((catalog) => catalog !== undefined);
  }

  namedOn(target: Namespace | Enum): Catalog[] {
    return this.#byTarget.get(target) ?? [];
  }

  /** Those that the source names for what is in a namespace, the nearest first. */
  namedAround(namespace: Namespace | undefined): Catalog[] {
    return namespace ? [...this.namedOn(namespace), ...this.namedAround(namespace.namespace)] : [];
  }

  /** Those in which to look up an operation of a namespace. */
  applyingIn(namespace: Namespace | undefined): Catalog[] {
    return [...this.namedAround(namespace), ...this.#everywhere];
  }

  /** A catalog never enters a package, so unlike other files it may lie outside the project. */
  #find(reference: string, at: Place, folders: string[]): FoundFile | undefined {
    const { files } = this.reader;
    const candidates = folders.map((folder) => resolve(folder, reference.replaceAll("\\", "/")));
    for (const each of candidates) files.consulted.add(each);
    const path = /\S/.test(reference) ? candidates.find((each) => existsSync(each)) : undefined;
    if (path !== undefined) return { path, anchor: at, named: true };

    const name = reference.replace(/^.*[\\/]/, "");
    return void files.reportMissing({ kind: "permission catalog", path: reference }, at, folders, name);
  }

  #load(file: FoundFile, provisioning?: FoundFile): Catalog | undefined {
    const key = JSON.stringify([file.path, provisioning?.path]);
    if (!this.#byFiles.has(key)) this.#byFiles.set(key, this.#read(file, provisioning));
    return this.#byFiles.get(key);
  }

  #read(file: FoundFile, provisioning: FoundFile | undefined): Catalog | undefined {
    const [text, provisioningText] = [file, provisioning].map(
      (each) => each && this.reader.files.read(each, (path) => readText(path, SIZE_LIMITS.description)),
    );
    if (!text || (provisioning && !provisioningText)) return undefined;
    try {
      return new Catalog(parseCatalog(text, provisioningText).permissions.values());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const faulty = provisioning?.path === error.file.path ? provisioning : file;
      return void this.reader.files.reportFault(faulty, error);
    }
  }
}
