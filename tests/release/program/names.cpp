// Every header that release 0.1.0 installed, and every name that they declared. Never take from this file.
#include "charts/banks.hpp"
#include "charts/charts.hpp"
#include "charts/control_areas.hpp"
#include "charts/depths.hpp"
#include "charts/enc.hpp"
#include "charts/enc_reader.hpp"
#include "charts/ogr_shapes.hpp"
#include "charts/outlines.hpp"
#include "charts/passages.hpp"
#include "charts/polar_waters.hpp"
#include "charts/polygon_files.hpp"
#include "charts/ports.hpp"
#include "charts/shapes.hpp"
#include "charts/traffic.hpp"
#include "charts/vector_file.hpp"
#include "charts/waters.hpp"
#include "core/compression.hpp"
#include "core/csv.hpp"
#include "core/dice.hpp"
#include "core/disk_cache.hpp"
#include "core/error.hpp"
#include "core/files.hpp"
#include "core/gdal_access.hpp"
#include "core/geo_box.hpp"
#include "core/geodesy.hpp"
#include "core/interpolation.hpp"
#include "core/line_stream.hpp"
#include "core/mercator.hpp"
#include "core/parallel.hpp"
#include "core/position.hpp"
#include "core/position_text.hpp"
#include "core/progress.hpp"
#include "core/roots.hpp"
#include "core/sea_state.hpp"
#include "core/text.hpp"
#include "core/toml_table.hpp"
#include "core/units.hpp"
#include "core/utc_time.hpp"
#include "core/warnings.hpp"
#include "core/zip.hpp"
#include "planner/accounts.hpp"
#include "planner/assignment.hpp"
#include "planner/baseline.hpp"
#include "planner/chart_rules.hpp"
#include "planner/check/corridor.hpp"
#include "planner/check/route_check.hpp"
#include "planner/files/geojson.hpp"
#include "planner/files/gpx.hpp"
#include "planner/files/json_file.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_csv.hpp"
#include "planner/files/route_files.hpp"
#include "planner/files/rt3.hpp"
#include "planner/files/rtz.hpp"
#include "planner/files/xml_file.hpp"
#include "planner/no_plan.hpp"
#include "planner/objective.hpp"
#include "planner/optimiser.hpp"
#include "planner/planner.hpp"
#include "planner/precedent.hpp"
#include "planner/refine/leeway.hpp"
#include "planner/refine/leg_trial.hpp"
#include "planner/refine/local_model.hpp"
#include "planner/refine/merit.hpp"
#include "planner/refine/quadratic_step.hpp"
#include "planner/refine/refinement.hpp"
#include "planner/refine/route_variables.hpp"
#include "planner/refine/thinning.hpp"
#include "planner/refine/trellis.hpp"
#include "planner/refine/zigzags.hpp"
#include "planner/restrictions.hpp"
#include "planner/route/route.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/search/cell_graph.hpp"
#include "planner/search/distances.hpp"
#include "planner/search/distinct_ways.hpp"
#include "planner/search/graph_search.hpp"
#include "planner/search/lattice.hpp"
#include "planner/search/outlook.hpp"
#include "planner/search/sailing_area.hpp"
#include "planner/search/shortest_route.hpp"
#include "planner/search/space_time_search.hpp"
#include "planner/search/spare_clearance.hpp"
#include "planner/search/tightener.hpp"
#include "planner/search/time_slots.hpp"
#include "planner/search/water_cells.hpp"
#include "planner/studies/comparison.hpp"
#include "planner/studies/outcome.hpp"
#include "planner/studies/replanning.hpp"
#include "planner/studies/risk.hpp"
#include "planner/studies/timing.hpp"
#include "planner/voyage/helm.hpp"
#include "planner/voyage/seaway.hpp"
#include "planner/voyage/sensor_feed.hpp"
#include "planner/voyage/simulator.hpp"
#include "planner/voyage/voyage.hpp"
#include "planner/voyage/voyage_warnings.hpp"
#include "planner/voyage_loading.hpp"
#include "planner/world.hpp"
#include "seakeeping/criteria/criteria.hpp"
#include "seakeeping/criteria/dangers.hpp"
#include "seakeeping/criteria/motion_criteria.hpp"
#include "seakeeping/criteria/presets.hpp"
#include "seakeeping/criteria/requirement.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "seakeeping/monitor/monitor.hpp"
#include "seakeeping/monitor/nmea.hpp"
#include "seakeeping/monitor/rainflow.hpp"
#include "seakeeping/monitor/sea_simulator.hpp"
#include "seakeeping/monitor/sensor_log.hpp"
#include "seakeeping/monitor/sensors.hpp"
#include "seakeeping/monitor/signal.hpp"
#include "seakeeping/monitor/watch.hpp"
#include "seakeeping/monitor/wave_buoy.hpp"
#include "seakeeping/motions/direct_response.hpp"
#include "seakeeping/motions/lewis_section.hpp"
#include "seakeeping/motions/rao_table.hpp"
#include "seakeeping/motions/regular_wave.hpp"
#include "seakeeping/motions/response.hpp"
#include "seakeeping/motions/response_tables.hpp"
#include "seakeeping/motions/spectrum.hpp"
#include "seakeeping/motions/strip_theory.hpp"
#include "seakeeping/nonnegative_fit.hpp"
#include "seakeeping/propulsion/calm_water.hpp"
#include "seakeeping/propulsion/carbon.hpp"
#include "seakeeping/propulsion/engine.hpp"
#include "seakeeping/propulsion/holtrop.hpp"
#include "seakeeping/propulsion/noon_fit.hpp"
#include "seakeeping/propulsion/passport.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/snnm.hpp"
#include "seakeeping/propulsion/speed_loss.hpp"
#include "seakeeping/propulsion/wageningen.hpp"
#include "seakeeping/ship/sections.hpp"
#include "seakeeping/ship/ship.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "seakeeping/ship/ship_keys.hpp"
#include "seakeeping/ship_model.hpp"
#include "seakeeping/stability/booklet.hpp"
#include "seakeeping/stability/cargo_planning.hpp"
#include "seakeeping/stability/casualties.hpp"
#include "seakeeping/stability/gz_curve.hpp"
#include "seakeeping/stability/hull_girder.hpp"
#include "seakeeping/stability/loaded_ship.hpp"
#include "seakeeping/stability/loading_condition.hpp"
#include "seakeeping/stability/stability.hpp"
#include "seakeeping/station_keeping/allocation.hpp"
#include "seakeeping/station_keeping/capability.hpp"
#include "seakeeping/station_keeping/loads.hpp"
#include "seakeeping/station_keeping/vessel.hpp"
#include "seakeeping/tactics/best_regime.hpp"
#include "seakeeping/trials/trial_record.hpp"
#include "seakeeping/trials/trial_verdict.hpp"
#include "weather/climate.hpp"
#include "weather/cyclone.hpp"
#include "weather/cyclone_files.hpp"
#include "weather/download/download.hpp"
#include "weather/download/http.hpp"
#include "weather/download/providers.hpp"
#include "weather/field.hpp"
#include "weather/forecast.hpp"
#include "weather/frame.hpp"
#include "weather/grib_grid.hpp"
#include "weather/grib_handle.hpp"
#include "weather/grib_messages.hpp"
#include "weather/grib_parameters.hpp"
#include "weather/grib_reader.hpp"
#include "weather/grid.hpp"
#include "weather/layer.hpp"
#include "weather/netcdf_reader.hpp"
#include "weather/raster.hpp"
#include "weather/sea_composition.hpp"
#include "weather/series.hpp"
#include "weather/weather.hpp"

using keelway::Accounts, keelway::Advice, keelway::Alert, keelway::Angle, keelway::AngularFrequency, keelway::Arc,
    keelway::Area, keelway::ArrivalOption, keelway::Assignment, keelway::Attempts, keelway::Ballasting,
    keelway::Barrier, keelway::Booklet, keelway::BoxIndex, keelway::Bracket, keelway::Bunkers, keelway::ByteRange,
    keelway::CacheKey, keelway::CalculatedStop, keelway::CalmResistance, keelway::CalmWater, keelway::Cancelled,
    keelway::CapabilityPlot, keelway::CapabilityPoint, keelway::CarbonIntensity, keelway::Cargo, keelway::CargoSpace,
    keelway::CellGraph, keelway::CellSearch, keelway::Channel, keelway::ChartBox, keelway::ChartFiles,
    keelway::ChartNeeds, keelway::ChartPoint, keelway::Charts, keelway::CheckedLeg, keelway::Climate,
    keelway::Comparison, keelway::Conditions, keelway::Configuration, keelway::CorrectedStop, keelway::Corridor,
    keelway::Costs, keelway::Courtesy, keelway::Crests, keelway::Criterion, keelway::CriterionInfo,
    keelway::CriterionScale, keelway::CrossTrackLimits, keelway::CsvTable, keelway::Cubic, keelway::Cyclone,
    keelway::CycloneApproach, keelway::CycloneFix, keelway::Danger, keelway::DayOrder, keelway::DepartureOption,
    keelway::DepthRaster, keelway::Dice, keelway::DirectResponse, keelway::DirectionTable, keelway::DiskCache,
    keelway::DisplacementTable, keelway::Download, keelway::DownloadRequest, keelway::DpVessel, keelway::Draft,
    keelway::DraftFile, keelway::Drag, keelway::Duration, keelway::Effort, keelway::Element, keelway::Enc,
    keelway::EncCell, keelway::EncObject, keelway::Encounter, keelway::Engine, keelway::EngineOrder, keelway::Ensemble,
    keelway::Error, keelway::Estimates, keelway::EvasiveRun, keelway::Evidence, keelway::Expectation,
    keelway::ExploredGraph, keelway::FeedSettings, keelway::Field, keelway::FieldRecord, keelway::FieldSet,
    keelway::FieldSource, keelway::FileContent, keelway::Finding, keelway::Flooding, keelway::Flotation, keelway::Force,
    keelway::Forecast, keelway::Formation, keelway::FrameRecipe, keelway::FuelKind, keelway::GdalDataset,
    keelway::GeoBox, keelway::Goal, keelway::GribHandle, keelway::GribMessages, keelway::GribParameter, keelway::Grid,
    keelway::GridPlace, keelway::Grounding, keelway::GzCurve, keelway::Headings, keelway::HeaveCoefficients,
    keelway::HoltropEdition, keelway::HttpClient, keelway::Hull, keelway::HullGirder, keelway::HullInteraction,
    keelway::Hydrostatics, keelway::ImplicitGraph, keelway::InputError, keelway::Json, keelway::JsonFile, keelway::Lane,
    keelway::LaneFault, keelway::Lanes, keelway::LargestCargo, keelway::Latitude, keelway::Lattice, keelway::Layer,
    keelway::Leeway, keelway::LegGeometry, keelway::LegLine, keelway::Length, keelway::LewisSection, keelway::Limits,
    keelway::LineStream, keelway::Liquid, keelway::LoadLine, keelway::Loading, keelway::LoadingCondition,
    keelway::LocalModel, keelway::LocalRules, keelway::LogFile, keelway::Longitude, keelway::Mass, keelway::MassFlow,
    keelway::MassMoment, keelway::Measures, keelway::Merit, keelway::Moment, keelway::Monitor, keelway::MonitorStatus,
    keelway::MotionRecord, keelway::MotionSettings, keelway::Motions, keelway::NamedArea, keelway::Navigation,
    keelway::NmeaReader, keelway::NoPlanError, keelway::NoonFit, keelway::NoonReport, keelway::Objective,
    keelway::Observation, keelway::Obstruction, keelway::OrderText, keelway::Outcome, keelway::OutlinePoint,
    keelway::Outlines, keelway::Outlook, keelway::Pace, keelway::PackedSlot, keelway::Passage, keelway::Performance,
    keelway::Phasor, keelway::Piece, keelway::Plan, keelway::PlanRequest, keelway::PlanarLoad, keelway::Port,
    keelway::Position, keelway::Power, keelway::Precedent, keelway::Preset, keelway::Pressure, keelway::Prices,
    keelway::Problem, keelway::Progress, keelway::Propeller, keelway::Propulsor, keelway::Provider,
    keelway::QuadraticStep, keelway::Quantity, keelway::Rainflow, keelway::Range, keelway::RaoTable, keelway::Reading,
    keelway::Regime, keelway::Replanning, keelway::Requirement, keelway::Response, keelway::ResponseTables,
    keelway::Restrictions, keelway::Ring, keelway::Risk, keelway::RollPart, keelway::Route, keelway::RouteCheck,
    keelway::RouteProgress, keelway::RouteVariables, keelway::RtzVersion, keelway::SailedLeg, keelway::SailingArea,
    keelway::Scenario, keelway::SeaEstimate, keelway::SeaSimulator, keelway::SeaState, keelway::SearchTree,
    keelway::Seaway, keelway::Section, keelway::Sensor, keelway::SensorInfo, keelway::SensorLog, keelway::SensorReport,
    keelway::SensorState, keelway::Series, keelway::ShaftRate, keelway::Shapes, keelway::Ship, keelway::ShipKeys,
    keelway::ShipModel, keelway::ShipPoint, keelway::ShipSize, keelway::ShipType, keelway::Signal, keelway::Sketch,
    keelway::Slot, keelway::Sounding, keelway::SpectrumShape, keelway::Speed, keelway::SpeedArea,
    keelway::SpeedLossMethod, keelway::SpeedRestraint, keelway::SpeedTable, keelway::SpeedWhereSafe, keelway::Stability,
    keelway::Stage, keelway::Stations, keelway::Statistics, keelway::StoppingRun, keelway::StormChange,
    keelway::StrainGroup, keelway::StrainProfile, keelway::Strains, keelway::Stretch, keelway::StripTheory,
    keelway::Switchboard, keelway::Tank, keelway::Thinning, keelway::Thrust, keelway::ThrustAllocator,
    keelway::TimeSlots, keelway::TimeSpan, keelway::TomlTable, keelway::Track, keelway::TrackPoint,
    keelway::TrackSample, keelway::TrafficRules, keelway::Trial, keelway::TrialRecord, keelway::TrialVerdict,
    keelway::UnderWay, keelway::Unpacked, keelway::Usage, keelway::UtcTime, keelway::Variances, keelway::VectorFeature,
    keelway::Velocity, keelway::Vertex, keelway::VerticalResponse, keelway::Violation, keelway::Volume, keelway::Voyage,
    keelway::Warning, keelway::Warnings, keelway::WatchInputs, keelway::Waters, keelway::WaveAspect, keelway::WaveBuoy,
    keelway::WaveKind, keelway::WaveLoads, keelway::WaveMotions, keelway::WaveStatistics, keelway::WaveSystem,
    keelway::Way, keelway::WayChoice, keelway::Waypoint, keelway::Weather, keelway::WeatherLoads,
    keelway::WeatherSource, keelway::Weight, keelway::World, keelway::WorldDepths, keelway::XmlFile, keelway::Zigzag,
    keelway::ZoneDepths, keelway::ZoneHeights, keelway::a_star, keelway::abridged, keelway::accounts_of,
    keelway::advise, keelway::aertssen_loss, keelway::air_density, keelway::all_criteria, keelway::approach_to,
    keelway::arrange_series, keelway::arrival_tolerance, keelway::aspect_of, keelway::assess_assignment,
    keelway::assess_route, keelway::assess_stability, keelway::ballast_to, keelway::beaufort, keelway::beside,
    keelway::best_departure, keelway::blend, keelway::bracket, keelway::bracket_index, keelway::cached_outlines,
    keelway::carbon_dioxide, keelway::carbon_intensity, keelway::channel_count, keelway::chart_dangers,
    keelway::chart_scale, keelway::check_route, keelway::child, keelway::children, keelway::clean_resistance,
    keelway::closest_approach, keelway::closest_word, keelway::cniimf_loss, keelway::cniimf_size_factor,
    keelway::coastal_reach, keelway::collinear_loads, keelway::compare_scenarios, keelway::compass,
    keelway::compose_sea, keelway::configurations_of, keelway::cos, keelway::cost_in_fuel, keelway::courtesy_for,
    keelway::criteria_to_json, keelway::criterion_count, keelway::criterion_named, keelway::cross, keelway::csv_cells,
    keelway::csv_text, keelway::cube, keelway::current_load, keelway::danger_named, keelway::date_of,
    keelway::day_and_time, keelway::day_order_of, keelway::days, keelway::decode_text, keelway::decompress,
    keelway::degrees, keelway::describe, keelway::direction_of, keelway::direction_step, keelway::distance,
    keelway::dot, keelway::drift_load, keelway::earth_flattening, keelway::effective_thrust, keelway::element_count,
    keelway::element_of, keelway::emission_control_areas, keelway::empirical_loss, keelway::energy_period_ratio,
    keelway::engine_power, keelway::ensemble_of, keelway::equatorial_radius, keelway::estimated_peak_period,
    keelway::estimates_to_json, keelway::evaluate, keelway::expected_position, keelway::fade_time,
    keelway::fastest_safe_regime, keelway::feed_sensors, keelway::field_count, keelway::file_ending,
    keelway::fill_holes, keelway::find_grib_messages, keelway::find_leeways, keelway::find_port,
    keelway::find_way_through, keelway::fit_noon_reports, keelway::fit_open_water_curves, keelway::float_upright,
    keelway::flood_hold, keelway::fold_into_zigzags, keelway::for_each_case, keelway::for_each_piece,
    keelway::frequency_count, keelway::friction_coefficient, keelway::from_chart, keelway::fuel_against_arrival,
    keelway::fuel_rate, keelway::fully_developed_height, keelway::generate_sections, keelway::geometry_named,
    keelway::gravity, keelway::grid_of, keelway::group_of, keelway::has, keelway::has_safe_regime,
    keelway::headings_held, keelway::heave_to, keelway::highest_rate_at, keelway::hold_course,
    keelway::holtrop_interaction, keelway::holtrop_resistance, keelway::holtrop_run_length,
    keelway::holtrop_wetted_area, keelway::hours, keelway::hull_afloat, keelway::identify_parameter,
    keelway::in_degrees, keelway::in_hectopascals, keelway::in_hours, keelway::in_kilometres_an_hour,
    keelway::in_kilonewton_metres, keelway::in_kilonewtons, keelway::in_kilowatts, keelway::in_knots,
    keelway::in_minutes, keelway::in_nautical_miles, keelway::in_rpm, keelway::in_tonne_metres, keelway::in_tonnes,
    keelway::index_grib, keelway::index_netcdf, keelway::index_of, keelway::info_of, keelway::integrate_loads,
    keelway::interpolate, keelway::intervals_for, keelway::is_compressed, keelway::is_engine_limit,
    keelway::is_in_dangerous_semicircle, keelway::is_motion_limit, keelway::is_netcdf, keelway::is_oscillating,
    keelway::is_peak, keelway::is_wave_field, keelway::is_weather_limit, keelway::is_zip, keelway::is_zone,
    keelway::join, keelway::judge_loading, keelway::judge_trials, keelway::junction_points, keelway::keep_watch,
    keelway::keep_within_speed_table, keelway::kilonewtons, keelway::kilowatts, keelway::knots, keelway::largest_cargo,
    keelway::largest_text_file, keelway::last_that_holds, keelway::lat_lon, keelway::latitude_text, keelway::lay_track,
    keelway::level_name, keelway::lightening_ship, keelway::limiting_wind, keelway::line_at, keelway::list_pieces,
    keelway::list_zip, keelway::load_hull_girder, keelway::load_limit, keelway::loaded_ship, keelway::loads_in,
    keelway::local_name, keelway::longest_step, keelway::longest_voyage, keelway::longitude_text, keelway::lower_case,
    keelway::main_danger, keelway::major_ports, keelway::make_frame, keelway::mean_period_ratio,
    keelway::measure_motions, keelway::measure_stages, keelway::measure_weather, keelway::meets,
    keelway::meets_a_speed_limit, keelway::merged, keelway::metres, keelway::minutes, keelway::mix,
    keelway::most_grid_nodes, keelway::most_unpacked_bytes, keelway::most_waypoints, keelway::name_key,
    keelway::name_of, keelway::named_passages, keelway::nautical_miles, keelway::nearest_on_edge,
    keelway::nearest_on_segment, keelway::nearest_with_value, keelway::nmea_sentence, keelway::no_value,
    keelway::nonnegative_fit, keelway::norm, keelway::open_with_gdal, keelway::optimise, keelway::optimise_again,
    keelway::order_from, keelway::orient, keelway::outcome_of, keelway::packed_hole, keelway::packing_units,
    keelway::parallel_for, keelway::parse_cell_number, keelway::parse_latitude, keelway::parse_longitude,
    keelway::parse_number, keelway::parse_position, keelway::parse_time, keelway::passage_named, keelway::passages_on,
    keelway::pi, keelway::plan_assignment, keelway::plan_best_of, keelway::plan_for_safe_share, keelway::plan_format,
    keelway::plan_to_json, keelway::plan_voyage, keelway::planned_speed, keelway::plot_capability,
    keelway::polar_waters, keelway::ports_matching, keelway::preset_limits, keelway::printable, keelway::progress_on,
    keelway::provider_name, keelway::prudent_regime, keelway::pull_taut, keelway::racing_probability,
    keelway::rate_for_power, keelway::rate_for_thrust, keelway::read_areas, keelway::read_booklet, keelway::read_bytes,
    keelway::read_cyclones, keelway::read_dp_vessel, keelway::read_enc_cell, keelway::read_features,
    keelway::read_from_zip, keelway::read_geojson, keelway::read_gpx, keelway::read_hull, keelway::read_limits,
    keelway::read_loading, keelway::read_loading_condition, keelway::read_machinery, keelway::read_netcdf_variable,
    keelway::read_noon_reports, keelway::read_plan_json, keelway::read_port_index, keelway::read_route,
    keelway::read_route_table, keelway::read_rt3, keelway::read_rtz, keelway::read_ship, keelway::read_speed_loss,
    keelway::read_text, keelway::read_traffic, keelway::read_trial_record, keelway::readable_size, keelway::reading,
    keelway::recent_runs, keelway::refine, keelway::regular_wave_motions, keelway::regular_wave_variances,
    keelway::remainder_of, keelway::replace_all, keelway::replan, keelway::require_safe_ends, keelway::require_writable,
    keelway::resample, keelway::response_key, keelway::ring_through, keelway::rising_root, keelway::risk_of,
    keelway::roll_channel, keelway::roll_damping, keelway::roll_dampings, keelway::rounded, keelway::rpm,
    keelway::rtz_manufacturer, keelway::run_aground, keelway::running_window, keelway::safety_depth,
    keelway::sail_conventionally, keelway::sample_interval, keelway::sea_raised_by, keelway::search_space_time,
    keelway::seconds, keelway::segment_gap, keelway::sensor_count, keelway::sensor_log_header,
    keelway::service_resistance, keelway::set_attribute, keelway::set_wageningen_curves, keelway::setting_to_arrive,
    keelway::shapes_of, keelway::shortest_route, keelway::simulate, keelway::simulation_step, keelway::sin,
    keelway::slam_station, keelway::snnm_added_resistance, keelway::spare_for_refinement, keelway::spare_for_search,
    keelway::spare_for_shortest, keelway::spectrum_weights, keelway::speeds_between_marks, keelway::split,
    keelway::split_grib_fields, keelway::spreading_weights, keelway::square, keelway::squat, keelway::standing_warnings,
    keelway::start_gdal, keelway::statistics_of, keelway::steps_in_right_angle, keelway::strain_groups,
    keelway::strip_along, keelway::strip_count, keelway::strips_between, keelway::suggestion, keelway::summary_to_json,
    keelway::summed_frequency, keelway::there_and_back, keelway::thin, keelway::three_percent_height_ratio,
    keelway::throw_forecast_elsewhere, keelway::throw_no_plan, keelway::time_now, keelway::to_chart, keelway::to_iso,
    keelway::to_json_text, keelway::to_string, keelway::to_text, keelway::to_xml, keelway::to_xml_file,
    keelway::tonne_metres, keelway::tonnes, keelway::travel, keelway::trim, keelway::try_leg, keelway::try_route,
    keelway::turn_between, keelway::typed_number, keelway::typed_numbers, keelway::usual_forecast_error,
    keelway::usual_roll_period, keelway::usual_targets, keelway::usual_zone_heights, keelway::values_on_grid,
    keelway::volume_of, keelway::voyage_warnings, keelway::walk_trellis, keelway::warn_of_charts,
    keelway::warnings_to_json, keelway::water_density, keelway::waters_for_route, keelway::wave_field,
    keelway::wave_period, keelway::wave_system_count, keelway::wavelength, keelway::wavelength_at_depth,
    keelway::wind_load, keelway::wind_resistance, keelway::wind_that_raised, keelway::with_calibration,
    keelway::with_threads, keelway::with_unit, keelway::without_enc, keelway::world_banks, keelway::world_land,
    keelway::wrap_degrees, keelway::write_file, keelway::write_files, keelway::write_geojson, keelway::write_gpx,
    keelway::write_route_csv, keelway::write_rtz, keelway::zero_crossing_period_ratio, keelway::zone_applies,
    keelway::zone_cautions, keelway::zone_depths, keelway::zone_name, keelway::zones, keelway::zones_entered;
