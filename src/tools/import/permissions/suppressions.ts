// An imported project compiles without a warning: each that its data draws is suppressed where it arises.
import type { MessageKey } from "../../../diagnostics/report.js";
import {
  isBadId,
  isBadResourceId,
  longDisplayNames,
  markFlaws,
  missingEnvironments,
  missingTexts,
  repeatedDeployments,
  reusedIds,
  strayDeployments,
  unusedPermissions,
} from "../../../permissions/flaws.js";
import { findLosses, unlistedInfo } from "../../../permissions/losses.js";
import type { Notice } from "../../../permissions/members.js";
import { normalisePath } from "../../../permissions/paths.js";
import type { Format, Grant, Permission } from "../../../permissions/types.js";
import { LIBRARY_NAME } from "../../../platform/names.js";

export class Suppressions {
  readonly #byPermission = new Map<Permission, Set<MessageKey>>();
  readonly #byRequest = new Map<string, Set<MessageKey>>();

  constructor(permissions: readonly Permission[], format: Format, notice: Notice) {
    const add = <Key>(
      codes: Map<Key, Set<MessageKey>>,
      key: Key,
      code: MessageKey,
      example: string,
    ): void => {
      codes.set(key, (codes.get(key) ?? new Set<MessageKey>()).add(code));
      notice(`carried as they are, under #suppress "${code}"`, example);
    };
    const unused = new Set(unusedPermissions(permissions));
    const reused = reusedIds(permissions);
    for (const permission of permissions) {
      const schemes = [...permission.schemes.values()];
      const losses = findLosses(permission, format);
      const counts: [MessageKey, number][] = [
        ["unused-permission", Number(unused.has(permission))],
        ["missing-consent-text", schemes.filter((scheme) => missingTexts(scheme).length > 0).length],
        ["long-consent-text", format === "graph" ? schemes.flatMap(longDisplayNames).length : 0],
        ["duplicate-permission-id", permission.deployments.filter((each) => reused.has(each)).length],
        ["invalid-permission-id", permission.deployments.filter(({ id }) => isBadId(id)).length],
        [
          "invalid-permission-id",
          [permission.info, ...permission.deployments].filter((each) => isBadResourceId(each.resourceAppId))
            .length,
        ],
        [
          "provisioning-mismatch",
          strayDeployments(permission).length + missingEnvironments(permission).length,
        ],
        ["provisioning-mismatch", format === "draft" ? repeatedDeployments(permission).size : 0],
        ["permission-format-loss", losses.length + unlistedInfo(permission).length],
      ];
      for (const [code, count] of counts) {
        for (let left = count; left > 0; left--) add(this.#byPermission, permission, code, permission.name);
      }
      for (const grant of permission.grants.filter((each) => losses.some(({ holder }) => holder === each))) {
        const key = requestKey(grant);
        this.#byRequest.set(
          key,
          (this.#byRequest.get(key) ?? new Set<MessageKey>()).add("permission-format-loss"),
        );
      }
    }
    for (const { kind, grants } of markFlaws(permissions.flatMap(({ grants }) => grants))) {
      const [first] = grants;
      add(
        this.#byRequest,
        requestKey(first),
        `${kind}-least`,
        `${first.scheme}, ${first.method} ${first.path}`,
      );
    }
  }

  onPermission(permission: Permission): string[] {
    return toDirectives(this.#byPermission.get(permission));
  }

  onOperation(grant: Grant): string[] {
    return toDirectives(this.#byRequest.get(requestKey(grant)));
  }
}

function requestKey({ method, path }: Grant): string {
  return `${method} ${normalisePath(path)}`;
}

function toDirectives(codes: Iterable<string> = []): string[] {
  return Array.from(codes, (code) => `#suppress "${LIBRARY_NAME}/${code}" "As in the imported file."`);
}
