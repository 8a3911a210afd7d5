// What an Adaptive Card is made of: the schema's versions 1.0 to 1.5, and what Teams and Copilot add to them.
// A host shows those additions, and some of 1.6, in a card of 1.5 or less, so they have no `since`.

/** What a member takes: any one of the kinds that are stated. */
export interface ValueRule {
  readonly string?: true;
  readonly number?: true;
  readonly boolean?: true;
  /** In any letter case. */
  readonly words?: readonly string[];
  readonly wordsSince?: Readonly<Record<string, string>>;
  /** A size such as `50px`. */
  readonly pixels?: true;
  /** A number in a string. */
  readonly digits?: true;
  /** An object whose members are not judged. */
  readonly object?: true;
  /** An object of one of these types. */
  readonly types?: readonly string[];
  /** The one of those that need not be stated. */
  readonly implied?: string;
  /** An object without a type, by its name in `CARD_TYPES`. */
  readonly part?: string;
  readonly list?: ValueRule;
}

export interface MemberRule extends ValueRule {
  /** The first card version that has it. */
  readonly since?: string;
  readonly isRequired?: true;
}

export interface CardType {
  readonly since?: string;
  readonly members: Members;
}

type Members = Readonly<Record<string, MemberRule>>;

const STRING = { string: true } as const;
const NUMBER = { number: true } as const;
const BOOLEAN = { boolean: true } as const;
const PIXELS = { pixels: true } as const;
const OBJECT = { object: true } as const;
const OBJECTS = { list: OBJECT };
const REQUIRED_STRING = { string: true, isRequired: true } as const;

const oneOf = (list: string): ValueRule => ({ words: list.split(" ") });
const since = (version: string, rule: ValueRule): MemberRule => ({ ...rule, since: version });
const required = (rule: ValueRule): MemberRule => ({ ...rule, isRequired: true });
const only = (type: string): ValueRule => ({ types: [type], implied: type });
const each = (names: string, rule: MemberRule): Members =>
  Object.fromEntries(names.split(" ").map((name) => [name, rule]));

const ELEMENT = {
  types: `TextBlock RichTextBlock Image ImageSet Media FactSet Container ColumnSet ActionSet Table Input.Text
    Input.Number Input.Date Input.Time Input.Toggle Input.ChoiceSet Input.Rating Rating Icon Badge CodeBlock
    CompoundButton Carousel ProgressBar ProgressRing Component Chart.Donut Chart.Pie Chart.Line Chart.Gauge
    Chart.VerticalBar Chart.VerticalBar.Grouped Chart.HorizontalBar Chart.HorizontalBar.Stacked`.split(/\s+/),
};
const ACTION = {
  types:
    `Action.OpenUrl Action.Execute Action.Submit Action.ShowCard Action.ToggleVisibility Action.OpenUrlDialog
    Action.ResetInputs Action.Popover Action.InsertImage`.split(/\s+/),
};

const SELECT_ACTION = { types: ACTION.types.filter((type) => type !== "Action.ShowCard") };

const HORIZONTAL = oneOf("Left Center Right");
const VERTICAL = oneOf("Top Center Bottom");
const SPACING = oneOf("None ExtraSmall Small Default Medium Large ExtraLarge Padding");
const COLOR = oneOf("Default Dark Light Accent Good Warning Attention");
const TEXT_SIZE = oneOf("Small Default Medium Large ExtraLarge");
const IMAGE_SIZE = oneOf("Auto Stretch Small Medium Large");
const IMAGE_STYLE = oneOf("Default Person RoundedCorners");
const ICON_STYLE = oneOf("Regular Filled");
const BOX_STYLE = {
  ...oneOf("default emphasis accent good attention warning"),
  wordsSince: { accent: "1.2", good: "1.2", attention: "1.2", warning: "1.2" },
};
const EXTENT = { ...oneOf("auto stretch"), ...PIXELS };
const WEIGHTED_EXTENT = { ...EXTENT, ...NUMBER, digits: true } as const;
const DIALOG_SIZE = { ...oneOf("small medium large"), ...PIXELS };
const WIDTHS = ["VeryNarrow", "Narrow", "Standard", "Wide"];
const TARGET_WIDTH = { words: ["", "atLeast:", "atMost:"].flatMap((bound) => WIDTHS.map((w) => bound + w)) };

const ITEM: Members = { ...each("id key", STRING), requires: since("1.2", OBJECT) };
const BLOCK: Members = {
  ...ITEM,
  fallback: { ...oneOf("drop"), types: [...ELEMENT.types, "Column", "TextRun", "TableRow", "TableCell"] },
  ...each("lang grid.area", STRING),
  ...each("separator isSortKey", BOOLEAN),
  isVisible: since("1.2", BOOLEAN),
  height: since("1.1", oneOf("auto stretch")),
  horizontalAlignment: HORIZONTAL,
  spacing: SPACING,
  targetWidth: TARGET_WIDTH,
};
const FRAME: Members = { ...BLOCK, style: BOX_STYLE, ...each("showBorder roundedCorners", BOOLEAN) };
const BOX: Members = {
  ...FRAME,
  selectAction: since("1.1", SELECT_ACTION),
  bleed: since("1.2", BOOLEAN),
  minHeight: since("1.2", PIXELS),
};
const SURFACE: Members = {
  ...BOX,
  backgroundImage: { ...STRING, part: "BackgroundImage" },
  verticalContentAlignment: since("1.1", VERTICAL),
  rtl: BOOLEAN,
  layouts: { list: { types: ["Layout.Stack", "Layout.Flow", "Layout.AreaGrid"] } },
};
// The schema requires `items`, and yet an empty box is a common way to draw a gap or a background.
const CONTAINER: Members = { ...SURFACE, maxHeight: PIXELS, items: { list: ELEMENT } };
const CELLS: Members = { horizontalCellContentAlignment: HORIZONTAL, verticalCellContentAlignment: VERTICAL };
const TEXT: Members = {
  ...BLOCK,
  text: REQUIRED_STRING,
  size: TEXT_SIZE,
  weight: oneOf("Lighter Default Bolder"),
  color: COLOR,
  isSubtle: BOOLEAN,
  fontType: since("1.2", oneOf("Default Monospace")),
};
const INPUT: Members = {
  ...BLOCK,
  id: REQUIRED_STRING,
  ...each("label errorMessage", since("1.3", STRING)),
  isRequired: since("1.3", BOOLEAN),
  value: STRING,
  valueChangedAction: ACTION,
  inputStyle: oneOf("Default RevealOnHover"),
  labelPosition: oneOf("Inline Above"),
  labelWidth: { ...STRING, ...NUMBER },
  // Microsoft's example for Copilot has it on every input.
  wrap: BOOLEAN,
};
const RATING: Members = {
  ...each("value max", NUMBER),
  size: oneOf("Medium Large"),
  color: oneOf("Neutral Marigold"),
};
const CHART: Members = {
  ...BLOCK,
  ...each("title colorSet maxWidth", STRING),
  ...each("showTitle showLegend", BOOLEAN),
};
const ROUND_CHART: Members = {
  ...CHART,
  data: OBJECTS,
  ...each("value valueColor thickness", STRING),
  showOutlines: BOOLEAN,
};
const AXES: Members = { ...CHART, data: OBJECTS, ...each("xAxisTitle yAxisTitle color", STRING) };
const RANGED_AXES: Members = { ...AXES, ...each("yMin yMax", NUMBER) };
const BUTTON: Members = {
  ...ITEM,
  fallback: { ...oneOf("drop"), ...ACTION },
  title: STRING,
  iconUrl: since("1.1", STRING),
  style: since("1.2", oneOf("default positive destructive")),
  mode: since("1.5", oneOf("primary secondary")),
  tooltip: since("1.5", STRING),
  isEnabled: since("1.5", BOOLEAN),
  role: oneOf("Button Link Tab Menu MenuItem"),
  menuActions: { list: ACTION },
  themedIconUrls: OBJECTS,
  // Microsoft's example for Copilot has it on an action.
  isVisible: BOOLEAN,
};
const SENDER: Members = {
  ...BUTTON,
  data: { ...STRING, ...OBJECT },
  associatedInputs: since("1.3", oneOf("auto none")),
  ...each("conditionallyEnabled disabledUnlessAssociatedInputsChange", BOOLEAN),
  ...each("msteams msTeams", OBJECT),
};
const LAYOUT: Members = { key: STRING, targetWidth: TARGET_WIDTH };
const GAPS: Members = { ...LAYOUT, ...each("columnSpacing rowSpacing", SPACING) };

const FIRST_TYPES: Readonly<Record<string, Members>> = {
  AdaptiveCard: {
    ...SURFACE,
    body: { list: ELEMENT },
    actions: { list: ACTION },
    // `card-version` judges it.
    version: { ...STRING, ...NUMBER },
    ...each("fallbackText speak", STRING),
    refresh: since("1.4", { part: "Refresh" }),
    authentication: since("1.4", OBJECT),
    ...each("msteams msTeams metadata resources", OBJECT),
    references: OBJECTS,
  },
  TextBlock: {
    ...TEXT,
    wrap: BOOLEAN,
    maxLines: NUMBER,
    style: since("1.5", oneOf("default heading columnHeader")),
    labelFor: STRING,
  },
  TextRun: {
    ...TEXT,
    ...each("italic strikethrough highlight", BOOLEAN),
    underline: since("1.3", BOOLEAN),
    selectAction: SELECT_ACTION,
  },
  IconRun: {
    ...BLOCK,
    name: STRING,
    size: TEXT_SIZE,
    style: ICON_STYLE,
    color: COLOR,
    selectAction: SELECT_ACTION,
  },
  ImageRun: {
    ...BLOCK,
    url: STRING,
    size: TEXT_SIZE,
    style: IMAGE_STYLE,
    selectAction: SELECT_ACTION,
    themedUrls: OBJECTS,
  },
  CitationRun: { ...TEXT, referenceIndex: NUMBER },
  Image: {
    ...BLOCK,
    url: REQUIRED_STRING,
    altText: STRING,
    backgroundColor: since("1.1", STRING),
    style: IMAGE_STYLE,
    size: IMAGE_SIZE,
    ...each("width height", since("1.1", EXTENT)),
    selectAction: since("1.1", SELECT_ACTION),
    ...each("allowExpand forceLoad", BOOLEAN),
    ...each("msteams msTeams", OBJECT),
    themedUrls: OBJECTS,
    fitMode: oneOf("Cover Contain Fill"),
    horizontalContentAlignment: HORIZONTAL,
    verticalContentAlignment: VERTICAL,
  },
  ImageSet: {
    ...BLOCK,
    images: required({ list: only("Image") }),
    imageSize: IMAGE_SIZE,
    style: oneOf("Default Stacked Grid"),
    offset: NUMBER,
  },
  FactSet: { ...BLOCK, facts: required({ list: { part: "Fact" } }) },
  Container: CONTAINER,
  ColumnSet: { ...BOX, columns: { list: only("Column") }, minWidth: EXTENT },
  Column: { ...CONTAINER, width: WEIGHTED_EXTENT },
  TableRow: { ...FRAME, ...CELLS, cells: { list: only("TableCell") } },
  TableCell: CONTAINER,

  "Input.Text": {
    ...INPUT,
    placeholder: STRING,
    maxLength: NUMBER,
    isMultiline: BOOLEAN,
    style: { ...oneOf("Text Tel Url Email Password"), wordsSince: { Password: "1.5" } },
    inlineAction: since("1.2", ACTION),
    regex: since("1.3", STRING),
  },
  "Input.Number": { ...INPUT, placeholder: STRING, ...each("value min max", NUMBER) },
  "Input.Date": { ...INPUT, ...each("placeholder min max", STRING) },
  "Input.Time": { ...INPUT, ...each("placeholder min max", STRING) },
  "Input.Toggle": {
    ...INPUT,
    title: REQUIRED_STRING,
    ...each("valueOn valueOff", STRING),
    showTitle: BOOLEAN,
  },
  "Input.ChoiceSet": {
    ...INPUT,
    choices: { list: { part: "Input.Choice" } },
    "choices.data": OBJECT,
    style: { ...oneOf("compact expanded filtered"), wordsSince: { filtered: "1.5" } },
    ...each("isMultiSelect useMultipleColumns", BOOLEAN),
    ...each("placeholder minColumnWidth", STRING),
  },

  "Action.OpenUrl": { ...BUTTON, url: REQUIRED_STRING },
  "Action.Submit": SENDER,
  "Action.ShowCard": { ...BUTTON, card: only("AdaptiveCard") },

  Fact: { key: STRING, ...each("title value", REQUIRED_STRING) },
  "Input.Choice": { key: STRING, ...each("title value", REQUIRED_STRING) },
  MediaSource: { ...each("key mimeType label", STRING), url: REQUIRED_STRING },
  TableColumnDefinition: { key: STRING, ...CELLS, width: WEIGHTED_EXTENT },
  BackgroundImage: {
    key: STRING,
    url: REQUIRED_STRING,
    fillMode: oneOf("Cover RepeatHorizontally RepeatVertically Repeat"),
    horizontalAlignment: HORIZONTAL,
    verticalAlignment: VERTICAL,
    themedUrls: OBJECTS,
  },
  Refresh: { ...each("key expires", STRING), action: only("Action.Execute"), userIds: { list: STRING } },
};

const ADDED_BY_HOSTS: Readonly<Record<string, Members>> = {
  "Input.Rating": { ...INPUT, ...RATING, allowHalfSteps: BOOLEAN },
  Rating: { ...BLOCK, ...RATING, count: NUMBER, style: oneOf("Default Compact") },
  Icon: {
    ...BLOCK,
    name: REQUIRED_STRING,
    size: oneOf("xxSmall xSmall Small Standard Medium Large xLarge xxLarge"),
    style: ICON_STYLE,
    color: COLOR,
    selectAction: SELECT_ACTION,
  },
  Badge: {
    ...BLOCK,
    ...each("text icon tooltip", STRING),
    iconPosition: oneOf("Before After"),
    appearance: oneOf("Filled Tint"),
    size: oneOf("Medium Large ExtraLarge"),
    shape: oneOf("Square Rounded Circular"),
    style: oneOf("Default Subtle Informative Accent Good Attention Warning"),
  },
  CodeBlock: { ...BLOCK, ...each("codeSnippet language", STRING), startLineNumber: NUMBER },
  CompoundButton: {
    ...BLOCK,
    ...each("title description badge", STRING),
    icon: OBJECT,
    selectAction: SELECT_ACTION,
  },
  Carousel: {
    ...SURFACE,
    pages: { list: only("CarouselPage") },
    pageAnimation: oneOf("Slide CrossFade None"),
    ...each("timer initialPage", NUMBER),
    loop: BOOLEAN,
    orientation: oneOf("Horizontal Vertical"),
    heightInPixels: PIXELS,
  },
  CarouselPage: CONTAINER,
  ProgressBar: { ...BLOCK, ...each("value max", NUMBER), color: oneOf("Accent Good Warning Attention") },
  ProgressRing: {
    ...BLOCK,
    label: STRING,
    labelPosition: oneOf("Before After Above Below"),
    size: oneOf("Tiny Small Medium Large"),
  },
  Component: { ...BLOCK, name: REQUIRED_STRING, view: STRING, properties: OBJECT },
  "Chart.Donut": ROUND_CHART,
  "Chart.Pie": ROUND_CHART,
  "Chart.Line": RANGED_AXES,
  "Chart.VerticalBar": { ...RANGED_AXES, showBarValues: BOOLEAN },
  "Chart.VerticalBar.Grouped": { ...RANGED_AXES, ...each("showBarValues stacked", BOOLEAN) },
  "Chart.HorizontalBar": { ...AXES, displayMode: oneOf("AbsoluteWithAxis AbsoluteNoAxis PartToWhole") },
  "Chart.HorizontalBar.Stacked": AXES,
  "Chart.Gauge": {
    ...CHART,
    ...each("value min max", NUMBER),
    ...each("showMinMax showNeedle showOutlines", BOOLEAN),
    subLabel: STRING,
    segments: OBJECTS,
    valueFormat: oneOf("Percentage Fraction"),
  },
  "Layout.Stack": LAYOUT,
  "Layout.Flow": {
    ...GAPS,
    horizontalItemsAlignment: HORIZONTAL,
    verticalItemsAlignment: VERTICAL,
    itemFit: oneOf("Fit Fill"),
    ...each("itemWidth minItemWidth maxItemWidth", STRING),
  },
  "Layout.AreaGrid": { ...GAPS, columns: { list: { ...STRING, ...NUMBER } }, areas: OBJECTS },
  "Action.OpenUrlDialog": {
    ...BUTTON,
    url: REQUIRED_STRING,
    dialogTitle: STRING,
    ...each("dialogHeight dialogWidth", DIALOG_SIZE),
  },
  "Action.ResetInputs": { ...BUTTON, targetInputIds: { list: STRING } },
  "Action.Popover": {
    ...BUTTON,
    content: ELEMENT,
    displayArrow: BOOLEAN,
    position: oneOf("Above Below Before After"),
    maxPopoverWidth: STRING,
  },
  "Action.InsertImage": {
    ...BUTTON,
    ...each("url altText", STRING),
    insertPosition: oneOf("Selection Top Bottom"),
  },
};

const LATER_TYPES: Readonly<Record<string, CardType>> = {
  Media: {
    since: "1.1",
    members: {
      ...BLOCK,
      sources: required({ list: { part: "MediaSource" } }),
      captionSources: { list: { part: "MediaSource" } },
      ...each("poster altText", STRING),
    },
  },
  RichTextBlock: {
    since: "1.2",
    members: {
      ...BLOCK,
      inlines: required({
        list: { ...STRING, types: ["TextRun", "IconRun", "ImageRun", "CitationRun"], implied: "TextRun" },
      }),
      labelFor: STRING,
    },
  },
  ActionSet: {
    since: "1.2",
    members: { ...BLOCK, actions: required({ list: ACTION }), orientation: oneOf("Horizontal Vertical") },
  },
  "Action.ToggleVisibility": {
    since: "1.2",
    members: { ...BUTTON, targetElements: required({ list: { ...STRING, ...OBJECT } }) },
  },
  "Action.Execute": { since: "1.4", members: { ...SENDER, verb: STRING } },
  Table: {
    since: "1.5",
    members: {
      ...FRAME,
      ...CELLS,
      columns: { list: { part: "TableColumnDefinition" } },
      rows: { list: only("TableRow") },
      // The schema has the first spelling, and the renderers the second.
      ...each("firstRowAsHeader firstRowAsHeaders showGridLines", BOOLEAN),
      gridStyle: BOX_STYLE,
      minWidth: EXTENT,
    },
  },
};

export const CARD_TYPES: ReadonlyMap<string, CardType> = new Map<string, CardType>([
  ...Object.entries({ ...FIRST_TYPES, ...ADDED_BY_HOSTS }).map(
    ([name, members]) => [name, { members }] as const,
  ),
  ...Object.entries(LATER_TYPES),
]);
