using TypeSpec.Reflection;

namespace TypeSpec.M365.Copilot.Agents {
  /**
   * Sets the facts of the app manifest, on an agent, a plugin or a message extension. What it leaves out gets a
   * working default. Where the project has its own `appPackage/manifest.json`, that file's values hold.
   *
   * @example
   * ```typespec
   * @app(#{ id: "6d1f0a52-93be-4c07-8a21-5b7c9e0d4f13", version: "1.2.0", accentColor: "#1B5E20" })
   * ```
   */
  extern dec app(target: Namespace, app: valueof Values.App);
}

namespace TypeSpec.M365.Copilot.Values {
  /** The facts of an app manifest. */
  model App {
    /** The app's GUID. The default follows from the agent's namespace and name, so set it before you rename either. */
    id?: string;

    /** `MAJOR.MINOR.PATCH`; raise it for each update. The default is `1.0.0`. */
    version?: string;

    /** At most 30 (`short`) and 100 (`full`) characters. The default is the agent's name. */
    name?: ShortAndFull;

    /** At most 80 (`short`) and 4,000 (`full`) characters. The default is the agent's description. */
    description?: ShortAndFull;

    /** Who publishes the app. The default is a stand-in at example.com. */
    developer?: Developer;

    /** The default is `color.png` and `outline.png` in `appPackage/`, or else generated icons. */
    icons?: Icons;

    /** The colour behind the outline icon, as `#RRGGBB`. */
    accentColor?: string;

    /** The hosts that cards may show images from or link to, such as `*.example.com`. */
    validDomains?: string[];

    /** A manifest file to start from, in place of `appPackage/manifest.json`. */
    manifest?: string;
  }

  /** A text in two lengths. */
  model ShortAndFull {
    /** Shown in lists. */
    short?: Text;

    /** Shown on the app's own page. */
    full?: Text;
  }

  /** The publisher of an app. */
  model Developer {
    /** At most 32 characters. */
    name: string;

    /** The publisher's site. */
    websiteUrl: string;

    /** The privacy statement. */
    privacyUrl: string;

    /** The terms of use. */
    termsOfUseUrl: string;

    /** The publisher's id in Microsoft's partner programme. */
    mpnId?: string;
  }

  /** The app's icons, as paths of PNG files in the project. */
  model Icons {
    /** 192 by 192 pixels. */
    color?: string;

    /** 32 by 32 pixels, white on transparent. */
    outline?: string;
  }
}
