/** The functions of the Adaptive Expression language, by the fewest and the most arguments that they take. */
const BY_ARGUMENTS: readonly [fewest: number, most: number, names: string][] = [
  [0, 0, "EOL newGuid"],
  [0, 2, "utcNow"],
  [0, Infinity, "createArray"],
  [
    1,
    1,
    `abs addOrdinal average base64 base64ToBinary base64ToString binary bool ceiling count countWord dataUri
    dataUriToBinary dataUriToString date dayOfMonth dayOfWeek dayOfYear empty exists first float floor
    getTimeOfDay ignore indicesAndValues int isArray isBoolean isDate isDateRange isDateTime isDefinite
    isDuration isFloat isInteger isObject isPresent isString isTime isTimeRange json jsonStringify last length
    month not optional resolve reverse sqrt stringOrValue sum ticks ticksToDays ticksToHours ticksToMinutes trim
    unique uriComponent uriComponentToString uriHost uriPath uriPathAndQuery uriPort uriQuery uriScheme xml year`,
  ],
  [
    1,
    2,
    `flatten getNextViableDate getNextViableTime getPreviousViableDate getPreviousViableTime getProperty round
    sentenceCase sortBy sortByDescending split string titleCase toLower toUpper`,
  ],
  [1, 3, "formatDateTime formatEpoch formatTicks startOfDay startOfHour startOfMonth"],
  [1, Infinity, "and coalesce concat intersection max merge min or union"],
  [
    2,
    2,
    `contains dateReadBack dateTimeDiff endsWith equals greater greaterOrEquals indexOf isMatch jPath lastIndexOf
    less lessOrEquals mod rand range removeProperty setPathToValue skip startsWith take xPath`,
  ],
  [2, 3, "formatNumber join subArray substring"],
  [2, 4, "addDays addHours addMinutes addSeconds convertFromUTC convertToUTC getFutureTime getPastTime"],
  [2, Infinity, "add div exp mul sub"],
  [3, 3, "addProperty all any foreach if replace replaceIgnoreCase select setProperty where"],
  [3, 5, "addToTime subtractFromTime"],
];

export const EXPRESSION_FUNCTIONS: ReadonlyMap<string, { fewest: number; most: number }> = new Map(
  BY_ARGUMENTS.flatMap(([fewest, most, names]) => names.split(/\s+/).map((name) => [name, { fewest, most }])),
);
