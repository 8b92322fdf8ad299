-- Drawing. The escape sequences are those of docs/console.md and docs/hardware.md.

INK = 38
PAPER = 48
USUAL_INK = 7
CELL_WIDTH = 8
CELL_HEIGHT = 16

function check_byte(value, position, name, what)
  value = Floor(check_number(value, position, name))
  if value < 0 or value > 255 then bad_argument(position, name, what .. " is from 0 to 255") end
  return value
end

-- `layer` is INK or PAPER. Nothing is printed for the colour that was set last.
function set_colour(layer, colour)
  if colour == (layer == INK and Ink_shown or layer == PAPER and Paper_shown) then return end
  if layer == INK then Ink_shown = colour else Paper_shown = colour end
  start_sequence(layer)
  add_to_sequence(5)
  add_to_sequence(colour)
  put(109)
end

function screen()
  return COLUMNS, ROWS
end

function cls(colour)
  Background = colour == nil and 0 or check_byte(colour, 1, "cls", "a colour")
  set_colour(PAPER, Background)
  clear_screen()
end

function ink(colour)
  Chosen_ink = colour ~= nil and check_byte(colour, 1, "ink", "a colour")
end

function camera(x, y)
  -- Whole pixels keep sprites in step with the map.
  Camera_x, Camera_y = Floor(check_number(x or 0, 1, "camera")), Floor(check_number(y or 0, 2, "camera"))
end

function text(value, column, row, ink, paper)
  column, row = Floor(check_number(column, 2, "text")), Floor(check_number(row, 3, "text"))
  ink = ink == nil and (Chosen_ink or USUAL_INK) or check_byte(ink, 4, "text", "a colour")
  local has_paper = paper == false and 0 or 1
  paper = paper and check_byte(paper, 5, "text", "a colour") or Background or 0
  value = tostring(value)
  local first, last = column < 1 and 1 or column, column + count_characters(value) - 1
  if last > COLUMNS then last = COLUMNS end
  if row < 1 or row > ROWS or first > last then return end
  set_colour(INK, ink)
  set_colour(PAPER, paper)
  start_run(first, row, last + 1 - first, has_paper)
  write_characters(value, first - column, last + 1 - first)
end

function box(column, row, width, height, colour)
  column, row = Floor(check_number(column, 1, "box")), Floor(check_number(row, 2, "box"))
  local right, bottom = column + Floor(check_number(width, 3, "box")), row + Floor(check_number(height, 4, "box"))
  set_colour(PAPER, check_byte(colour, 5, "box", "a colour"))
  column, right = math.max(column, 1), math.min(right, COLUMNS + 1)
  for line = math.max(row, 1), column < right and math.min(bottom - 1, ROWS) or 0 do
    fill_run(column, line, right - column)
  end
end

-- A tile is a number, or a string that holds its glyph.
function tile_number(tile, position, name)
  if not Is_string(tile) then return check_byte(tile, position, name, "a tile") end
  local number = glyph_number(tile)
  if number > 255 then bad_argument(position, name, "a tile's string must be one glyph of the H table") end
  return number
end

function set_tile_colours()
  local ink, paper = Chosen_ink or USUAL_INK, Background or 0
  if ink ~= Ink_shown then set_colour(INK, ink) end
  if paper ~= Paper_shown then set_colour(PAPER, paper) end
end

function spr(tile, x, y, w, h, flip_x, flip_y)
  tile = tile_number(tile, 1, "spr")
  if not Is_number(x) then x = check_number(x, 2, "spr") end
  if not Is_number(y) then y = check_number(y, 3, "spr") end
  if w == nil and h == nil then
    w, h = 1, 1
  else
    w, h = optional_whole(w, 4, "spr", 1), optional_whole(h, 5, "spr", 1)
    if w < 1 or h < 1 or (tile & 15) + w > 16 or tile // 16 + h > 16 then
      bad_argument(4, "spr", "the picture must lie within the sheet of 16 by 16 tiles")
    end
  end
  set_tile_colours()
  draw_picture(tile, pixel(x - (Camera_x or 0)), pixel(y - (Camera_y or 0)), w, h, (flip_x and 1 or 0) + (flip_y and 2 or 0))
end
