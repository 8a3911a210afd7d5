// The facts of permissions.json and provisioningInfo.json, in whichever format they are written.
import { normalisePath } from "../../../permissions/paths.js";
import type { PermissionDocument } from "../../../permissions/read.js";
import { formatRequirement, requirementKey } from "../../../permissions/requirement.js";
import type { Deployment, Grant, Permission } from "../../../permissions/types.js";
import { doubt, grant, limit, membersAs, note, when, type Fact } from "../fact.js";

export function permissionFacts(document: PermissionDocument | undefined): Fact[] {
  return Array.from(document?.permissions.values() ?? [], permissionFact);
}

function permissionFact({ name, info, schemes, grants, deployments }: Permission): Fact {
  const { implicit, authorizationType = "oAuth2", resourceAppId, ...texts } = info;
  return grant("permission", {
    name,
    parts: [
      ...Array.from(schemes, ([scheme, { requiresAdminConsent, isPreauthorizationOnly, ...rest }]) =>
        grant("scheme", {
          name: scheme,
          parts: [
            ...when(requiresAdminConsent, limit("need of an administrator's consent")),
            ...when(isPreauthorizationOnly, limit("need of preauthorization")),
            ...grants.filter((each) => each.scheme === scheme).map(grantFact),
            ...membersAs("note", rest, "text"),
          ],
        }),
      ),
      ...deployments.flatMap(deploymentFacts),
      ...when(implicit, grant("implicit grant")),
      ...when(authorizationType !== "oAuth2", doubt("authorization type", { value: authorizationType })),
      ...membersAs("doubt", { resourceAppId }),
      ...membersAs("note", texts, "text"),
    ],
  });
}

function grantFact({
  method,
  path,
  least,
  alsoRequires,
  includedProperties,
  excludedProperties = [],
}: Grant): Fact {
  const needed = {
    value: alsoRequires && formatRequirement(alsoRequires),
    essence: requirementKey(alsoRequires),
  };
  const included = includedProperties?.map((name) => grant("property", { name }));
  return grant("request", {
    name: `${method} ${path}`,
    key: `${method} ${normalisePath(path)}`,
    parts: [
      ...when(alsoRequires, limit("need of other permissions", needed)),
      ...when(included?.length, limit("list of properties", { parts: included })),
      ...excludedProperties.map((name) => limit("excluded property", { name })),
      ...when(least, note("mark of least privilege")),
    ],
  });
}

function deploymentFacts({
  scheme,
  environments,
  versions,
  isEnabled,
  supportsMSA,
  id,
  resourceAppId,
  ...rest
}: Deployment): Fact[] {
  const parts = [
    ...when(isEnabled === false, limit("block")),
    ...when(supportsMSA, grant("support of personal accounts")),
    ...when(
      versions?.length,
      limit("list of versions", { parts: versions?.map((name) => grant("version", { name })) }),
    ),
    ...membersAs("doubt", { id, resourceAppId }),
    ...membersAs("note", rest, "text"),
  ];
  return (environments.length > 0 ? environments : ["no environment"]).map((environment) =>
    grant("provisioning", { name: `${scheme} in ${environment}`, parts }),
  );
}
