---@meta
-- The console's functions, for lua-language-server. docs/lua.md says more of each.

---@alias Button "up"|"down"|"left"|"right"|"south"|"east"|"west"|"north"
---@alias Colour integer From 0 to 255.
---@alias Tile integer|string A number from 0 to 255, or its glyph in the H table.

---The cart defines this. It is called 60 times a second.
function _update() end

---The cart defines this. It is called after each `_update`.
function _draw() end

---Is the button down?
---@param name Button
---@param player? integer From 1 to 4.
---@return boolean
function btn(name, player) end

---Has the button gone down since the last frame?
---@param name Button
---@param player? integer From 1 to 4.
---@return boolean
function btnp(name, player) end

---The key that was typed for this frame.
---@return string?
function key() end

---The cell under the mouse, which is 0, 0 off the screen, and the buttons that are down.
---@return integer column, integer row, boolean left, boolean right, boolean middle
function mouse() end

---The screen's size in cells.
---@return integer columns, integer rows
function screen() end

---Clears the screen and its sprites.
---@param colour? Colour
function cls(colour) end

---Writes cells, which count from 1.
---@param value any
---@param column number
---@param row number
---@param ink? Colour
---@param paper? Colour|false False is none.
function text(value, column, row, ink, paper) end

---Fills cells with a colour.
---@param column number
---@param row number
---@param width number
---@param height number
---@param colour Colour
function box(column, row, width, height, colour) end

---Chooses the ink of later sprites and text.
---@param colour? Colour
function ink(colour) end

---Draws w by h tiles at a pixel, counted from 0. A cell is 8 by 16 pixels.
---@param tile Tile
---@param x number
---@param y number
---@param w? integer
---@param h? integer
---@param flip_x? boolean
---@param flip_y? boolean
function spr(tile, x, y, w, h, flip_x, flip_y) end

---Draws a layer of the map, or all that are not hidden, over some rows of the screen or all.
---@param layer? string
---@param first_row? integer
---@param last_row? integer
function map(layer, first_row, last_row) end

---Has a tile of any layer under this rectangle of pixels the flag?
---@param flag string
---@param x number
---@param y number
---@param w? number
---@param h? number
---@return boolean
function touches(flag, x, y, w, h) end

---The map's tile at a pixel, or 0.
---@param x number
---@param y number
---@param layer? string
---@return integer
function get_tile(x, y, layer) end

---Changes the map's tile at a pixel.
---@param x number
---@param y number
---@param tile Tile
---@param layer? string
function set_tile(x, y, tile, layer) end

---@class MapObject
---@field type string
---@field name string
---@field x number
---@field y number
---@field width number
---@field height number
---@field [string] any Each of its properties.

---New tables for the map's objects of a type, or for all.
---@param type? string
---@return MapObject[]
function objects(type) end

---The map's size in pixels.
---@return integer width, integer height
function map_size() end

---Puts this pixel of the map and the sprites at the screen's top left corner.
---@param x? number
---@param y? number
function camera(x, y) end

---Declares a tune. Each argument must be written out.
---@param name string
---@param frames integer How long a step lasts, from 1 to 99.
---@param notes string A voice on each line, such as `:s06 C-4 E-4 G-4 ---`.
function tune(name, frames, notes) end

---Declares a sound, as `tune` does.
---@param name string
---@param frames integer
---@param notes string
function sound(name, frames, notes) end

---Starts a tune going round. With no name it stops the tune.
---@param name? string
function music(name) end

---Plays a sound once.
---@param name string
function sfx(name) end

---Starts a tone.
---@param note integer|string From 0 to 63, or a name from "C2" to "D#7".
---@param seconds number Up to 2.55.
---@param wave? "square"|"pulse"|"triangle"|"noise"
function tone(note, seconds, wave) end

---Runs Easyfuck with x in the bi-cell and y in the next two cells.
---@param commands string A literal.
---@param x? integer
---@param y? integer
---@return integer x The bi-cell afterwards.
function easyfuck(commands, x, y) end

---Numbers that outlast the run.
---@type table<string, number?>
kept = {}
