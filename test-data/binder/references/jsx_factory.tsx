/** @jsx view.make
 * @jsxFrag Group */
import { view, Group } from "./view";
const outer = <a><></></a>;
function shadows(view: any) { return <Group />; }
