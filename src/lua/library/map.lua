-- The map, from the definitions that data/map.rs makes.

-- The least step of a number. A rectangle ends this much before its neighbour starts.
LEAST = 0.00002
-- In an object's record, a word from here up is a whole number.
FIRST_NUMBER = 32768

function layer_start(name, position, caller)
  if name == nil then return 0 end
  return LAYERS[name] or bad_argument(position, caller, "the map has no layer of tiles called '" .. tostring(name) .. "'")
end

function map(layer, first_row, last_row)
  local first, last = optional_whole(first_row, 2, "map", 1), optional_whole(last_row, 3, "map", ROWS)
  if first < 1 then first = 1 end
  if last > ROWS then last = ROWS end
  if first > last then return end
  set_tile_colours()
  if layer ~= nil then return draw_layer(layer_start(layer, 1, "map"), Camera_x or 0, Camera_y or 0, first, last) end
  for _, start in ipairs(SHOWN_LAYERS) do draw_layer(start, Camera_x or 0, Camera_y or 0, first, last) end
end

function map_size()
  return MAP_COLUMNS * CELL_WIDTH, MAP_ROWS * CELL_HEIGHT
end

function get_tile(x, y, layer)
  local place = tile_place(check_number(x, 1, "get_tile"), check_number(y, 2, "get_tile"))
  local start = layer_start(layer, 3, "get_tile")
  return place < MAP_AREA and start < MAP_LENGTH and byte_at(MAP_TILES, start + place) or 0
end

function set_tile(x, y, tile, layer)
  local place = tile_place(check_number(x, 1, "set_tile"), check_number(y, 2, "set_tile"))
  local start, number = layer_start(layer, 4, "set_tile"), tile_number(tile, 3, "set_tile")
  if place < MAP_AREA and start < MAP_LENGTH then set_byte_at(MAP_TILES, start + place, number) end
end

function touches(flag, x, y, w, h)
  if not Is_string(flag) then argument_error(1, "touches", "string", flag) end
  if not Is_number(x) then x = check_number(x, 2, "touches") end
  if not Is_number(y) then y = check_number(y, 3, "touches") end
  local right, bottom = x, y
  if w ~= nil then right = x + check_number(w, 4, "touches") - LEAST end
  if h ~= nil then bottom = y + check_number(h, 5, "touches") - LEAST end
  return right >= x and bottom >= y and has_flag_under(FLAG_BITS[flag] or 0, x, y, right, bottom) == 1
end

function record_value(at)
  local code = record_word(at)
  if code >= FIRST_NUMBER then return code - FIRST_NUMBER end
  return OBJECT_VALUES[code]
end

function objects(type)
  local found, at = {}, 0
  while at < #OBJECT_RECORDS do
    local following = at + 2 + 4 * record_word(at)
    if type == nil or record_value(at + 4) == type then
      local object = {}
      for field = at + 2, following - 4, 4 do object[record_value(field)] = record_value(field + 2) end
      found[#found + 1] = object
    end
    at = following
  end
  return found
end
