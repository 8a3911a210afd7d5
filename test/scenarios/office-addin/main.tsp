import "@typespec/http";
import "typespec-copilot";

using Http;
using TypeSpec.M365.Copilot.Agents;
using TypeSpec.M365.Copilot.Actions;

@agent("Shelf planner", "Plans shelves in a workbook.")
@instructions("Colour the cells that the user names.")
@editorialAnswersUrl("https://example.com/answers.json")
@capabilities(#{ emailActions: true })
namespace Planner {
  /** Changes the open workbook. */
  @officeAddin(#{ hosts: #["workbook"] })
  namespace Sheet {
    /**
     * Fills cells with a colour.
     * @param cells The cells, such as B2.
     * @param color The colour to use.
     * @param shades How light each cell is.
     * @returns Which cells were filled.
     */
    op fill(cells: string[], color?: "red" | "green" = "green", shades?: ("light" | "dark")[]): string;
  }
}
